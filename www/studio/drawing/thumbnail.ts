/** A small picture of a finished tree. */

import { growUnseen, loadEngine } from "../../element";
import { h } from "../ui/dom";

/** Typing and dragging go on for this long before it is grown again. */
const SETTLE_MS = 200;
/** Twice what is shown, for fine screens. */
const [WIDTH_PX, HEIGHT_PX] = [240, 180];

export class Thumbnail {
  readonly canvas = h("canvas", {
    class: "swatch",
    width: WIDTH_PX,
    height: HEIGHT_PX,
    "aria-hidden": "true",
  });
  #latest: ReturnType<typeof setTimeout> | undefined;

  /** Shows the tree of the link that `make` gives, unless a later call comes first. */
  show(make: () => Promise<string | undefined>): void {
    clearTimeout(this.#latest);
    const own = setTimeout(() => {
      const isWanted = () => own === this.#latest && this.canvas.isConnected;
      // Growing the tree itself would meet the same fault, and report it.
      this.#grow(make, isWanted).catch(() => this.#clear());
    }, SETTLE_MS);
    this.#latest = own;
  }

  async #grow(make: () => Promise<string | undefined>, isWanted: () => boolean): Promise<void> {
    const link = isWanted() && (await make());
    if (!isWanted()) return;
    if (!link) return this.#clear();
    await growUnseen(await loadEngine(), [link], isWanted, (simulation) => {
      if (!isWanted()) return;
      simulation.resize(WIDTH_PX, HEIGHT_PX, 1);
      simulation.draw(Number.POSITIVE_INFINITY);
      this.canvas.getContext("2d")?.putImageData(simulation.imageData(), 0, 0);
    });
  }

  #clear(): void {
    this.canvas.getContext("2d")?.clearRect(0, 0, WIDTH_PX, HEIGHT_PX);
  }
}
