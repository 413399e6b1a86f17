/** One picture with its controls and results, which follow each adjustment. */

import { h } from "../../ui/dom";
import { compare } from "./comparison";
import { type Controls, controls } from "./controls";
import { imageOf, OWN_COLOUR } from "./paint";
import { Results } from "./results";
import {
  type Adjustments,
  automaticFor,
  MEASURED_SIDE_PX,
  type Selection,
  type Specimen,
  select,
} from "./specimen";
import { Viewer } from "./viewer";
import { inSpareTime } from "./work";

export class Workspace {
  readonly element: HTMLElement;
  readonly specimen: Specimen;
  readonly results = new Results();
  readonly #viewer: Viewer;
  readonly #controls: Controls;
  readonly #onError: (error: unknown) => void;
  #adjustments: Adjustments;
  readonly #closing = new AbortController();
  #isSelecting = false;
  #measuring = new AbortController();

  /** `shown` is a smaller copy of the specimen's picture. */
  constructor(specimen: Specimen, shown: ImageData, onError: (error: unknown) => void) {
    const adjust = (changes: Partial<Adjustments>): void => this.#adjust(changes);
    this.specimen = specimen;
    this.#onError = onError;
    this.#adjustments = automaticFor(specimen.size);
    this.#viewer = new Viewer(specimen.size, shown, adjust);
    this.#controls = controls(adjust);
    const picture = h(
      "div",
      { class: "adjusting stack" },
      this.#viewer.element,
      this.#controls.element,
    );
    this.element = h("div", { class: "workspace" }, picture, this.results.element);
    this.reset();
  }

  reset(): void {
    this.#adjust(automaticFor(this.specimen.size));
  }

  /** Gives up its work, and its picture's memory. */
  close(): void {
    this.#closing.abort();
    this.#measuring.abort();
    this.specimen.free();
  }

  #adjust(changes: Partial<Adjustments>): void {
    this.#adjustments = { ...this.#adjustments, ...changes };
    this.#viewer.showAdjustments(this.#adjustments);
    this.#controls.show(this.#adjustments);
    this.results.expire();
    this.#measuring.abort();
    if (this.#isSelecting) return;
    this.#follow().catch((error) => {
      if (!(error instanceof DOMException && error.name === "AbortError")) this.#onError(error);
    });
  }

  /** A preview that has begun is finished, or a drag would show none. Measuring is given up. */
  async #follow(): Promise<void> {
    let [selection, followed]: [Selection?, Adjustments?] = [];
    this.#isSelecting = true;
    try {
      while (!selection || followed !== this.#adjustments) {
        followed = this.#adjustments;
        selection = await this.#preview(followed);
      }
    } finally {
      this.#isSelecting = false;
    }
    this.#measuring = new AbortController();
    const { signal } = this.#measuring;
    const comparison = await compare(selection, signal);
    signal.throwIfAborted();
    const { own } = comparison;
    this.#viewer.showMass(selection, typeof own === "string" ? undefined : own);
    await inSpareTime(this.results.show(comparison), signal);
  }

  async #preview(adjustments: Adjustments): Promise<Selection> {
    this.#closing.signal.throwIfAborted();
    const contrast = await this.specimen.contrast(adjustments);
    const selection = await inSpareTime(select(contrast, adjustments));
    const { shape } = selection;
    const view = { x: 0, y: 0, width: contrast.strengths.cols, height: contrast.strengths.rows };
    const image = shape && (await inSpareTime(imageOf(shape, view, MEASURED_SIDE_PX, OWN_COLOUR)));
    this.#viewer.showCounted(selection, image);
    this.#controls.show(this.#adjustments, selection);
    return selection;
  }
}
