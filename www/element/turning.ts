// With `controls` or `interactive`, a drag or the arrow keys turn a solid tree.
// The page can still be scrolled.
import type { Pose } from "../player/engine";
import { ARROW_DRAGS } from "./arrows";
import { dragged } from "./pose";

export class Turning {
  readonly #set: (key: string, value: string) => void;
  readonly #pose: () => Pose | undefined;
  /** The latest event of the drag under way. */
  #grip: PointerEvent | undefined;
  /** After a click, the reader means to scroll with Up and Down. */
  #cameByKeyboard = false;

  /** While there is a `pose`, drags and keys on `surface` call `set` with `turn` or `tilt`. */
  constructor(
    surface: HTMLElement,
    pose: () => Pose | undefined,
    set: (key: string, value: string) => void,
  ) {
    this.#pose = pose;
    this.#set = set;
    surface.onpointerdown = (event) => {
      // A second finger makes it a pinch.
      this.#grip = undefined;
      if (!pose() || event.shiftKey || !event.isPrimary || event.button !== 0) return;
      this.#grip = event;
      this.#cameByKeyboard = false;
      surface.setPointerCapture(event.pointerId);
    };
    surface.onpointermove = (event) => this.#drag(event);
    surface.addEventListener("lostpointercapture", () => {
      this.#grip = undefined;
    });
    surface.onfocus = () => {
      this.#cameByKeyboard = !this.#grip && surface.matches(":focus-visible");
    };
    surface.onkeydown = (event) => {
      const drag = ARROW_DRAGS[event.key];
      if (!drag || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
      if ((drag[1] !== 0 && !this.#cameByKeyboard) || !this.#turn(...drag)) return;
      event.preventDefault();
      // Books and slides turn their pages by the arrows, even if the default was prevented.
      event.stopPropagation();
    };
  }

  #drag(event: PointerEvent): void {
    const grip = this.#grip;
    if (event.pointerId !== grip?.pointerId) return;
    const [dx, dy] = [event.clientX - grip.clientX, event.clientY - grip.clientY];
    // The browser has yet to say whether such a touch is the start of a scroll.
    const mayScroll = grip.type === "pointerdown" && grip.pointerType !== "mouse";
    if (mayScroll && Math.abs(dy) >= Math.abs(dx)) return;
    this.#grip = event;
    this.#turn(dx, dy);
  }

  /** Returns whether the tree could turn that way. */
  #turn(dx: number, dy: number): boolean {
    const pose = this.#pose();
    if (!pose) return false;
    const [before, after] = [dragged(pose), dragged(pose, dx, dy)];
    const changed = (["turn", "tilt"] as const).filter((key) => after[key] !== before[key]);
    for (const key of changed) this.#set(key, String(after[key]));
    return changed.length > 0;
  }
}
