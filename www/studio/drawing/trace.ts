/** Rasterises a picture into roots. */

import { MOST_LINK_CHARACTERS } from "./codec";
import {
  type Box,
  cropped,
  emptyGrid,
  type Grid,
  inkBox,
  longerSide,
  outlined,
  ROOT,
} from "./grid";
import { type Field, fieldOf, groundOf, inkRange, LEAST_CONTRAST, likelyThreshold } from "./ink";
import { pixelsOf } from "./pixels";
import type { Detail, Tracer } from "./sketch";

export const PICTURE_DETAIL: Detail = { side: 520, characters: MOST_LINK_CHARACTERS };

/** Fine enough to find a small logo on a whole page. */
const SURVEY_SIDE_PX = 800;
/** The subject is then read more finely than it is traced, which keeps its thin lines. */
const READING_SIDE_PX = 1400;
/** Background kept around a subject, as a share of its size. It is what inverting leaves. */
const MARGIN = 0.04;

export interface TraceOptions {
  /** From 0 to 254: how far from the background a pixel must be. */
  threshold: number;
  isInverted: boolean;
  isOutline: boolean;
}

/** A picture that has been read once, and can be traced in any way without delay. */
export interface Traceable {
  likelyThreshold: number;
  tracer(options: TraceOptions): Tracer;
}

function rasterise(image: HTMLImageElement, box: Box, side: number): ImageData {
  const scale = side / Math.max(box.width, box.height);
  const scaled = (length: number) => Math.floor(length * scale) || 1;
  return pixelsOf(scaled(box.width), scaled(box.height), (context) => {
    context.imageSmoothingQuality = "high";
    context.scale(scale, scale);
    context.drawImage(image, -box.x, -box.y);
  });
}

function inkOf({ cols, rows, strengths }: Field, [least = 0, most = 255]: number[]): Grid {
  const grid = emptyGrid(cols, rows);
  for (let at = 0; at < strengths.length; at++) {
    const strength = strengths[at] ?? 0;
    if (strength >= least && strength <= most) grid.cells[at] = ROOT;
  }
  return grid;
}

/** A cell is inked if it has as much ink as a line of one pixel would leave in crossing it. */
function shrunk(fine: Grid, side: number): Grid {
  const ratio = longerSide(fine) / side;
  if (ratio <= 1) return fine;
  const grid = emptyGrid(Math.ceil(fine.cols / ratio), Math.ceil(fine.rows / ratio));
  const counts = new Uint32Array(grid.cells.length);
  for (let y = 0; y < fine.rows; y++) {
    const start = Math.floor(y / ratio) * grid.cols;
    for (let x = 0; x < fine.cols; x++) {
      const at = start + Math.floor(x / ratio);
      counts[at] = (counts[at] ?? 0) + (fine.cells[y * fine.cols + x] ?? 0);
    }
  }
  return {
    ...grid,
    cells: grid.cells.map((_, at) => Number((counts[at] ?? 0) >= Math.floor(ratio))),
  };
}

/** Reads a picture's subject, however little of the picture it takes up, if it has one. */
export function readPicture(image: HTMLImageElement): Traceable | undefined {
  const whole = { x: 0, y: 0, width: image.naturalWidth, height: image.naturalHeight };
  const pixels = rasterise(image, whole, SURVEY_SIDE_PX);
  const ground = groundOf(pixels);
  const survey = fieldOf(pixels, ground);
  // With parts that a lower threshold would bring in.
  const faint = Math.max(LEAST_CONTRAST, likelyThreshold(survey, ground) / 4);
  const ink = inkBox(inkOf(survey, inkRange(ground, faint, false)));
  if (!ink) return undefined;

  const margin = 2 + MARGIN * Math.max(ink.width, ink.height);
  const scale = Math.max(whole.width, whole.height) / SURVEY_SIDE_PX;
  const x = Math.max(0, (ink.x - margin) * scale);
  const y = Math.max(0, (ink.y - margin) * scale);
  const width = Math.min(whole.width, (ink.x + ink.width + margin) * scale) - x;
  const height = Math.min(whole.height, (ink.y + ink.height + margin) * scale) - y;
  const field = fieldOf(rasterise(image, { x, y, width, height }, READING_SIDE_PX), ground);
  return {
    likelyThreshold: likelyThreshold(field, ground),
    tracer({ threshold, isInverted, isOutline }) {
      const fine = cropped(inkOf(field, inkRange(ground, threshold, isInverted)));
      return (side) => {
        const grid = fine && cropped(shrunk(fine, side));
        return grid && isOutline ? outlined(grid) : grid;
      };
    },
  };
}
