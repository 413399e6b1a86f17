// The resolution of a picture that moves: as high as this machine can keep smooth.
import type { Size } from "./screen";

/** A machine that draws a slice of a sheet in a millisecond can move this many pixels. */
const PIXELS_AT_ONE_MS = 3.6e6;
/** Slices differ in cost, and timers are coarse, so the mean is over about this many... */
const SLICES_AVERAGED = 150;
/** ...and counts for nothing before there are this many. */
const LEAST_SLICES = 12;
/** The ratio changes in steps of this size, and only once it is off by this much more. */
const STEP = 0.5;
const SLACK = 0.12;

let slices = 0;
let meanSliceMs = 0;

/** Notes how long one whole slice of drawing took. All trees on a page learn from each. */
export function noteSlice(ms: number): void {
  slices = Math.min(slices + 1, SLICES_AVERAGED);
  meanSliceMs += (ms - meanSliceMs) / slices;
}

export class DraftRatio {
  #ratio = 1;

  /** Pixels to a CSS pixel for a picture of `size`, which is one of `pictures` that are moving. */
  choose({ width, height, ratio }: Size, pictures: number): number {
    if (slices >= LEAST_SLICES) {
      const affordable = PIXELS_AT_ONE_MS / meanSliceMs / pictures;
      const ideal = Math.min(ratio * Math.sqrt(affordable / (width * height)), ratio + 2 * STEP);
      if (ideal < this.#ratio - SLACK || ideal > this.#ratio + STEP + SLACK) {
        this.#ratio = Math.max(1, STEP * Math.floor(ideal / STEP));
      }
    }
    return this.#ratio;
  }
}
