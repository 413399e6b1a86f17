// With `stretch`, a box takes the element's shape. Another shape is another tree, so a small change
// of shape keeps the tree, and the camera crops it a little instead.
import type { LiveTree } from "./live-tree";
import { hasFlag } from "./properties";

/** A change of aspect by less than this factor is none. */
const SLIGHT = 1.04;
/** A phone's address bar changes only the height: by at most this many pixels, and this factor. */
const ADDRESS_BAR_PX = 160;
const ADDRESS_BAR = 1.28;

export class Stretch {
  readonly #host: HTMLElement;
  readonly #tree: LiveTree;
  #size: { width: number; height: number } | undefined;

  constructor(host: HTMLElement, tree: LiveTree) {
    this.#host = host;
    this.#tree = tree;
  }

  get isOn(): boolean {
    return hasFlag(this.#host, "stretch");
  }

  /** The width over the height for a box, once the element has had an area. */
  aspect(): number | undefined {
    if (!this.#size) this.follow();
    return this.isOn && this.#size ? this.#size.width / this.#size.height : undefined;
  }

  /**
   * Takes the element's shape if that has really changed, and returns whether it has. A reader's
   * painting is never given up for it.
   */
  follow(): boolean {
    if (!this.isOn || this.#tree.snapshot?.isPainted) return false;
    const { offsetWidth: width, offsetHeight: height } = this.#host;
    if (width === 0 || height === 0) return false;
    const last = this.#size;
    if (last) {
      const slid =
        Math.abs(width - last.width) <= 1 && Math.abs(height - last.height) <= ADDRESS_BAR_PX;
      const change = Math.abs(Math.log((width * last.height) / (height * last.width)));
      if (change < Math.log(slid ? ADDRESS_BAR : SLIGHT)) return false;
    }
    this.#size = { width, height };
    return true;
  }
}
