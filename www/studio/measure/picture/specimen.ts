/** A picture, the user's choices for it, and the pixels that they leave. */

import type { Box, Point } from "../../drawing/grid";
import { type Contrast, contrastOf, type Polarity } from "./contrast";
import type { Choices } from "./dimensions";
import { greyOf, type Raster, shrink, sizeWithin } from "./raster";
import { type Shape, shapeOf } from "./shape";
import { likelySpeck } from "./specks";
import type { Work } from "./work";

/** A crop is measured with at most so many pixels a side. */
export const MEASURED_SIDE_PX = 1024;

/** Places are in the picture's pixels. What is undefined is found from the picture. */
export interface Adjustments {
  crop: Box;
  isRound: boolean;
  polarity: Polarity | undefined;
  threshold: number | undefined;
  speck: number | undefined;
  centre: Point | undefined;
}

/** What counts of a picture. Places are in the pixels of `contrast`, which covers `crop`. */
export interface Selection {
  crop: Box;
  contrast: Contrast;
  choices: Choices;
  shape: Shape | undefined;
}

export const automaticFor = ({ width, height }: Raster): Adjustments => ({
  crop: { x: 0, y: 0, width, height },
  isRound: false,
  polarity: undefined,
  threshold: undefined,
  speck: undefined,
  centre: undefined,
});

/** A point of a selection, in the picture's pixels. */
export const inPicture = ({ crop, contrast }: Selection, { x, y }: Point): Point => ({
  x: crop.x + (x * crop.width) / contrast.cols,
  y: crop.y + (y * crop.height) / contrast.rows,
});

export class Specimen {
  readonly name: string;
  readonly raster: Raster;
  /** Most of the work is in the contrast, which the sliders do not change. */
  #last: { key: string; contrast: Contrast } | undefined;

  constructor(name: string, raster: Raster) {
    this.name = name;
    this.raster = raster;
  }

  *select(adjustments: Adjustments): Work<Selection> {
    const { crop, isRound, polarity } = adjustments;
    const key = JSON.stringify([crop, isRound, polarity]);
    if (this.#last?.key !== key) {
      const cropped = yield* shrink(this.raster, crop, ...sizeWithin(crop, MEASURED_SIDE_PX));
      this.#last = { key, contrast: yield* contrastOf(yield* greyOf(cropped), isRound, polarity) };
    }
    const { contrast } = this.#last;
    const threshold = adjustments.threshold ?? contrast.likelyThreshold;
    const speck = adjustments.speck ?? (yield* likelySpeck(contrast, threshold));
    const centre = adjustments.centre && {
      x: ((adjustments.centre.x - crop.x) * contrast.cols) / crop.width,
      y: ((adjustments.centre.y - crop.y) * contrast.rows) / crop.height,
    };
    const shape = yield* shapeOf(contrast, threshold, speck);
    return { crop, contrast, choices: { threshold, speck, centre }, shape };
  }
}
