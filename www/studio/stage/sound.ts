import { Signal } from "../signal";
import type { Camera } from "./camera";
import { Chimes } from "./chimes";
import type { Stage } from "./stage";

/** The rests between notes, in turn. Uneven, so that fast growth does not tick like a clock. */
const RESTS_MS = [150, 300, 150, 150, 450, 300, 150, 300];

/** Plays the newest particle on screen: higher up is higher in pitch, and left is to the left. */
export class Sound {
  readonly toggled = new Signal();
  #chimes: Chimes | undefined;
  #lastShown = 0;
  #notes = 0;
  #silentUntilMs = 0;

  constructor(stage: Stage, camera: Camera) {
    stage.progressed.on(() => {
      const shown = stage.tree?.count ?? 0;
      const hasGrown = shown > this.#lastShown;
      this.#lastShown = shown;
      if (!this.#chimes || !hasGrown || performance.now() < this.#silentUntilMs) return;
      this.#silentUntilMs = performance.now() + (RESTS_MS[this.#notes++ % RESTS_MS.length] ?? 0);

      const { x, y } = stage.newest();
      const [middle, { width, height }] = [camera.middle(), camera.framing()];
      const across = (offset: number, side: number) =>
        Math.max(-1, Math.min(1, (2 * offset) / side));
      this.#chimes.play((1 - across(y - middle.y, height)) / 2, across(x - middle.x, width));
    });
  }

  get isOn(): boolean {
    return this.#chimes !== undefined;
  }

  /** Browsers allow sound only from a click or a key press, so this must be called from one. */
  toggle(): void {
    this.#chimes?.close();
    this.#chimes = this.isOn ? undefined : new Chimes();
    // One note at once confirms it, even on a finished tree.
    this.#chimes?.play(0.5, 0);
    this.toggled.emit();
  }
}
