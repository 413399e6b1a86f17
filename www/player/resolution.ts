// The resolution of a picture that moves: as high as this machine can keep smooth.
//
// Each kind of draft has a load: its cost at one pixel to a CSS pixel, over what a frame can spare.
// The ratio is the highest step at which that load fits. An ordinary draft's cost is mostly the
// browser's own, in copying the canvas, which no clock of ours sees; so its load is estimated from
// the machine's speed. A rough draft is drawn whole for every picture, and so can be timed.
import type { FrameReport } from "./engine";

/** Pixels to a CSS pixel. Only a rough draft goes under 1. */
const STEPS = [0.5, 0.6, 0.7, 0.85, 1, 1.25, 1.5, 2, 2.5, 3, 4];
/** The ratio falls once its load is over by this factor, and rises once the next is as far under. */
const SLACK = 1.15;

/** A machine that draws a slice of a sheet in a millisecond can move this many pixels. */
const PIXELS_AT_ONE_MS = 3.6e6;
/** Slices differ in cost, and timers are coarse: the mean is over this many, and needs this many. */
const [SLICES_AVERAGED, LEAST_SLICES] = [150, 12];

/**
 * What a rough draft may take. Up to ratio 1, sharpness is worth more than 60 pictures a second, and
 * the more so where the tree only spins: its frames have no other work, and no hand feels their lag.
 */
const ROUGH_MS = { fine: 9, coarse: 15, spinning: 21 };
/** Until a rough draft has been timed, it is taken to need a slice for so many pixels. */
const PIXELS_TO_A_SLICE = 60_000;
/** The quickest of this many counts, so that a hitch changes nothing, unless it is this far over. */
const [PICTURES, FAR_TOO_SLOW] = [3, 2.5];

/** The mean time of a slice of drawing. All trees on a page learn from each. */
export class MachineSpeed {
  slices = 0;
  sliceMs = 0;

  note(slices: number, ms: number): void {
    this.slices = Math.min(this.slices + slices, Math.max(SLICES_AVERAGED, slices));
    if (slices > 0) this.sliceMs += (ms - slices * this.sliceMs) / this.slices;
  }
}

function nextRatio(ratio: number, least: number, loadAt: (ratio: number) => number): number {
  const highest = (load: number) =>
    Math.max(least, STEPS.findLast((step) => loadAt(step) <= load) ?? least);
  return loadAt(ratio) > SLACK ? highest(1) : Math.max(ratio, highest(1 / SLACK));
}

export class Resolution {
  draftRatio = 1;
  roughRatio = 1;
  readonly #machine: MachineSpeed;
  #spentMs = 0;
  #costsMs: number[] = [];
  #isTimed = false;

  constructor(machine: MachineSpeed) {
    this.#machine = machine;
  }

  /** Learns from a frame's `work` on a picture of `area` CSS pixels, one of `trees` that move. */
  note(work: FrameReport["work"], area: number, trees: number, onlySpins = false): void {
    this.#machine.note(work.slices, work.slicesMs);
    if (this.#machine.slices >= LEAST_SLICES) this.#estimate(trees * area * this.#machine.sliceMs);
    this.#spentMs += trees * work.roughMs;
    // After a sheet of another kind, the tree may be quite another size.
    if (work.slices > 0 && this.#spentMs === 0) this.#costsMs = [];
    if (work.isDone && this.#spentMs > 0) this.#time(onlySpins ? "spinning" : "coarse");
  }

  /** Goes by the machine's speed. `burden` is the area of all that moves, times a slice's milliseconds. */
  #estimate(burden: number): void {
    const loadOf = (atOne: number) => (ratio: number) => atOne * ratio ** 2;
    this.draftRatio = nextRatio(this.draftRatio, 1, loadOf(burden / PIXELS_AT_ONE_MS));
    if (this.#isTimed) return;
    const load = burden / PIXELS_TO_A_SLICE / ROUGH_MS.coarse;
    this.roughRatio = Math.min(1, nextRatio(1, 0.5, loadOf(load)));
  }

  /** Goes by the rough draft that has just been finished. */
  #time(allowance: keyof typeof ROUGH_MS): void {
    const costMs = Math.min(this.#spentMs, ...this.#costsMs);
    const loadAt = (ratio: number) =>
      (costMs * (ratio / this.roughRatio) ** 2) / ROUGH_MS[ratio > 1 ? "fine" : allowance];
    this.#costsMs.push(this.#spentMs);
    this.#spentMs = 0;
    if (this.#costsMs.length < PICTURES && loadAt(this.roughRatio) < FAR_TOO_SLOW) return;
    this.#costsMs = [];
    this.#isTimed = true;
    // A young tree is quick to draw at any size, but its canvas is no cheaper for the browser.
    this.roughRatio = Math.min(this.draftRatio, nextRatio(this.roughRatio, 0.5, loadAt));
  }
}
