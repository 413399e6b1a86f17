// A keyboard in place of a pointer.
import { arrowsBy } from "./arrows";
import type { Point } from "./commands";
import type { Hand } from "./gestures";

const STEPS = arrowsBy(14);

/**
 * Once Tab or Enter has been used on the picture, the arrows lead the tool and Enter starts and ends
 * its stroke. Otherwise, with Shift, and at the picture's edge, the arrows are left to the page.
 * It starts at the `middle`. Gives a function that shows the tool again, if the keys lead it.
 */
export function bindHandKeys(
  surface: HTMLElement,
  hand: Hand,
  middle: () => Point,
  signal?: AbortSignal,
): () => void {
  /** From the surface's corner, which moves as a page scrolls. */
  let offset: Point | undefined;
  let leads = false;
  const lead = ([across, down] = [0, 0]): Point => {
    const { left, top, width, height } = surface.getBoundingClientRect();
    const { x, y } = offset ?? { x: middle().x - left, y: middle().y - top };
    const within = (at: number, most: number) => Math.max(0, Math.min(most, at));
    offset = { x: within(x + across, width), y: within(y + down, height) };
    leads = true;
    const point = { x: left + offset.x, y: top + offset.y };
    hand.move(point);
    return point;
  };
  const letGo = (): void => {
    if (leads) hand.lift(true);
    leads = false;
  };
  const onKey = (event: KeyboardEvent): void => {
    const [arrow, before, isStroking] = [STEPS[event.key], offset, hand.isStroking()];
    if (!hand.hasTool() || (event.shiftKey && !isStroking) || event.altKey || event.metaKey) return;
    if (leads && arrow) {
      lead(arrow);
      if (!isStroking && before?.x === offset?.x && before?.y === offset?.y) return;
    } else if (event.repeat) {
      return;
    } else if (leads && isStroking && ["Enter", "Escape"].includes(event.key)) {
      hand.lift(true);
      lead();
    } else if (event.key === "Enter" && !isStroking) {
      hand.press(lead(), "key");
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };
  surface.addEventListener("keyup", ({ key }) => key === "Tab" && lead(), { signal });
  surface.addEventListener("blur", letGo, { signal });
  surface.addEventListener("pointerdown", letGo, { capture: true, signal });
  surface.addEventListener("keydown", onKey, { signal });
  return () => leads && lead();
}
