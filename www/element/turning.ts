// With `controls` or `interactive`, a drag or the arrow keys turn a solid tree.
// The page can still be scrolled.
import { ARROW_DRAGS } from "./arrows";
import type { Commands } from "./commands";

export class Turning {
  readonly #commands: Commands;
  readonly #isOn: () => boolean;
  /** The latest event of the drag under way. */
  #grip: PointerEvent | undefined;
  /** After a click, the reader means to scroll with Up and Down. */
  #cameByKeyboard = false;

  /** While it `isOn`, drags and keys on `surface` turn the tree. */
  constructor(surface: HTMLElement, commands: Commands, isOn: () => boolean) {
    this.#commands = commands;
    this.#isOn = isOn;
    surface.onpointerdown = (event) => {
      // A second finger makes it a pinch.
      this.#grip = undefined;
      if (!isOn() || event.shiftKey || !event.isPrimary || event.button !== 0) return;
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
    event.preventDefault();
    this.#turn(dx, dy);
  }

  /** Returns whether the tree could turn that way. */
  #turn(dx: number, dy: number): boolean {
    return this.#isOn() && this.#commands.turn(dx, dy);
  }
}
