import type { Point } from "../../element/commands";
import { dragged } from "../../element/pose";
import type { Store } from "../settings/store";
import { byId } from "../ui/dom";
import type { Stage } from "./stage";

/** The part of the window that the style sheet leaves free of controls, and what is seen in it. */
export class Camera {
  readonly #stage: Stage;
  readonly #store: Store;
  readonly #clearing: HTMLElement;

  constructor(stage: Stage, store: Store, clearing: HTMLElement) {
    this.#stage = stage;
    this.#store = store;
    this.#clearing = clearing;
    new ResizeObserver(() => {
      const { top, right, bottom, left } = clearing.getBoundingClientRect();
      const { clientWidth, clientHeight } = byId("stage");
      stage.element.setInsets({
        top,
        right: clientWidth - right,
        bottom: clientHeight - bottom,
        left,
      });
    }).observe(clearing);
  }

  /** For a solid tree: what turns it as a drag by so much does. Those of one `gesture` undo as one. */
  grip(gesture = Symbol("turn")): ((dx: number, dy: number) => void) | undefined {
    if (!this.#store.isSolid) return undefined;
    return (dx, dy) => {
      const { tree } = this.#stage;
      if (tree) this.#store.restyle({ ...dragged(tree.pose, dx, dy) }, gesture);
    };
  }

  /** The free part's size in CSS pixels, and the `turn` at which a solid tree is seen now. */
  framing(): { width: number; height: number; turn: number } {
    const { tree } = this.#stage;
    const { clientWidth: width, clientHeight: height } = this.#clearing;
    return { width, height, turn: tree ? dragged(tree.pose).turn : 0 };
  }

  middle(): Point {
    const { x, y, width, height } = this.#clearing.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
}
