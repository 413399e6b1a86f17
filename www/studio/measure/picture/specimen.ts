/** A picture, the user's choices for it, and the pixels that they leave. */

import { type Contrast, type Pixels, pauses } from "../../drawing/codec";
import type { Box, Point } from "../../drawing/grid";
import type { Choices } from "./dimensions";
import { type Shape, shapeOf } from "./shape";
import { likelySpeck } from "./specks";
import type { Work } from "./work";

/** A crop is measured with at most so many pixels a side. */
export const MEASURED_SIDE_PX = 1024;
export const LEAST_SIDE_PX = 32;

/** Places are in the picture's pixels. What is undefined is found from the picture. */
export interface Adjustments {
  crop: Box;
  isRound: boolean;
  /** Whether the subject is lighter than its background. */
  isLight: boolean | undefined;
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

export type Size = Pick<Box, "width" | "height">;

export const automaticFor = ({ width, height }: Size): Adjustments => ({
  crop: { x: 0, y: 0, width, height },
  isRound: false,
  isLight: undefined,
  threshold: undefined,
  speck: undefined,
  centre: undefined,
});

/** A point of a selection, in the picture's pixels. */
export const inPicture = ({ crop, contrast }: Selection, { x, y }: Point): Point => ({
  x: crop.x + (x * crop.width) / contrast.strengths.cols,
  y: crop.y + (y * crop.height) / contrast.strengths.rows,
});

export class Specimen {
  readonly name: string;
  readonly size: Size;
  readonly #pixels: Pixels;
  /** Most of the work is in the contrast, which the sliders do not change. */
  #last: { key: string; contrast: Promise<Contrast> } | undefined;

  /** It takes over the `pixels`, until `free`. */
  constructor(name: string, pixels: Pixels) {
    this.name = name;
    this.size = { width: pixels.width, height: pixels.height };
    this.#pixels = pixels;
  }

  contrast({ crop, isRound, isLight }: Adjustments): Promise<Contrast> {
    const key = JSON.stringify([crop, isRound, isLight]);
    if (this.#last?.key !== key) {
      const contrast = this.#pixels.contrast(crop, MEASURED_SIDE_PX, isRound, isLight, pauses());
      this.#last = { key, contrast };
    }
    return this.#last.contrast;
  }

  free(): void {
    this.#pixels.free();
  }
}

/** `contrast` is the specimen's for these `adjustments`. */
export function* select(contrast: Contrast, adjustments: Adjustments): Work<Selection> {
  const [{ crop }, { strengths }] = [adjustments, contrast];
  const threshold = adjustments.threshold ?? contrast.likelyThreshold;
  const speck = adjustments.speck ?? (yield* likelySpeck(contrast, threshold));
  const centre = adjustments.centre && {
    x: ((adjustments.centre.x - crop.x) * strengths.cols) / crop.width,
    y: ((adjustments.centre.y - crop.y) * strengths.rows) / crop.height,
  };
  const shape = yield* shapeOf(strengths, threshold, speck);
  return { crop, contrast, choices: { threshold, speck, centre }, shape };
}
