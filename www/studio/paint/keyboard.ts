import type { Point } from "../drawing/grid";
import type { Camera } from "../stage/camera";
import type { Feeding } from "./feeding";

const STEP_PX = 14;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** With the focus on the picture, Enter starts and ends a stroke, and meanwhile the arrows lead it. */
export function bindFeedingKeys(surface: HTMLElement, feeding: Feeding, camera: Camera): void {
  let point: Point | undefined;
  let isTyping = false;
  const lift = (): void => {
    if (isTyping) feeding.end();
  };
  feeding.moved.on((place) => {
    isTyping &&= place !== undefined;
  });
  surface.tabIndex = 0;
  surface.addEventListener("blur", lift);
  surface.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    point ??= camera.middle();
    if (isTyping && arrow) {
      const within = (at: number, most: number) => Math.max(0, Math.min(most, at));
      point = {
        x: within(point.x + STEP_PX * arrow[0], surface.clientWidth),
        y: within(point.y + STEP_PX * arrow[1], surface.clientHeight),
      };
      feeding.move(point);
    } else if (event.repeat) {
      return;
    } else if (isTyping && ["Enter", "Escape"].includes(event.key)) {
      lift();
    } else if (event.key === "Enter" && !feeding.isOn) {
      feeding.begin(point);
      isTyping = feeding.isOn;
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  });
}
