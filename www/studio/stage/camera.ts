import type { Point } from "../../element";
import { newGesture } from "../settings/store";
import { byId } from "../ui/dom";
import type { Stage } from "./stage";

/** The part of the window that the style sheet leaves free of controls, and what is seen in it. */
export class Camera {
  readonly #stage: Stage;
  readonly #clearing: HTMLElement;

  constructor(stage: Stage, clearing: HTMLElement) {
    this.#stage = stage;
    this.#clearing = clearing;
    new ResizeObserver(() => {
      const { top, right, bottom, left } = clearing.getBoundingClientRect();
      const { clientWidth, clientHeight } = byId("stage");
      stage.element.setInsets([top, clientWidth - right, clientHeight - bottom, left]);
    }).observe(clearing);
  }

  /** For a solid tree: what turns it as a drag by so much does. Those of one `gesture` undo as one. */
  grip(gesture = newGesture()): ((dx: number, dy: number) => void) | undefined {
    if (!this.#stage.tree?.isSolid) return undefined;
    return (dx, dy) => this.#stage.commands.turn(dx, dy, gesture);
  }

  /** The free part's size in CSS pixels. */
  framing(): { width: number; height: number } {
    return { width: this.#clearing.clientWidth, height: this.#clearing.clientHeight };
  }

  get aspect(): number {
    const { width, height } = this.framing();
    return width / height;
  }

  middle(): Point {
    const { x, y, width, height } = this.#clearing.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
}
