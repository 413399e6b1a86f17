/** How many controls the page shows. The tree and all state are the same under each layout. */

import { Signal } from "../signal";
import { recall, remember } from "../storage";

/** `received` is for somebody else's link, and has little but the picture. */
export type LayoutName = "simple" | "full" | "received";

export class Layout {
  readonly changed = new Signal();
  #chosen: LayoutName = recall("layout") === "full" ? "full" : "simple";
  #isReceived = false;

  constructor() {
    this.#apply();
  }

  get current(): LayoutName {
    return this.#isReceived ? "received" : this.#chosen;
  }

  choose(name: "simple" | "full"): void {
    remember("layout", name);
    this.#chosen = name;
    this.takeOver();
  }

  /** A greeting is meant to be looked at, even by someone who has asked for all controls. */
  receive(hasWords: boolean): void {
    this.#isReceived = hasWords || this.#chosen === "simple";
    this.#apply();
  }

  /** Makes a received tree the visitor's own. */
  takeOver(): void {
    this.#isReceived = false;
    this.#apply();
  }

  #apply(): void {
    const { dataset } = document.documentElement;
    if (dataset.layout === this.current) return;
    dataset.layout = this.current;
    this.changed.emit();
  }
}
