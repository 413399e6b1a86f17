/** Pictures in memory: shrinking them, and making them grey. */

import type { Box } from "../../drawing/grid";
import type { Greys } from "../../drawing/pixels";
import type { Work } from "./work";

/** RGBA, with each colour multiplied by its alpha. */
export type Raster = Pick<ImageData, "width" | "height" | "data">;

/** Brightness, then each channel alone: the weights of red, green, blue and alpha. */
const BRIGHTNESS = [0.3, 0.59, 0.11, 0];
const CHANNELS = [0, 1, 2, 3].map((own) => [0, 1, 2, 3].map((other) => Number(own === other)));
/** A JPEG keeps brightness sharper than colour, so a channel has to show this much more. */
const CHANNEL_HANDICAP = 1.6;
/** Pixels this far apart differ by the subject's contrast, and hardly by the lighting. */
const STRIDE = 7;

/** The part of `source` in `box`, as `width` by `height` means of its pixels. It never enlarges. */
export function* shrink(source: Raster, box: Box, width: number, height: number): Work<Raster> {
  const data = new Uint8ClampedArray(4 * width * height);
  const edges = (start: number, length: number, count: number): Int32Array =>
    new Int32Array(count + 1).map((_, at) => start + Math.floor((at * length) / count));
  const [lefts, tops] = [edges(box.x, box.width, width), edges(box.y, box.height, height)];
  for (let row = 0; row < height; row++) {
    shrinkRow(source, lefts, tops[row] ?? 0, tops[row + 1] ?? 0, data.subarray(4 * row * width));
    yield;
  }
  return { width, height, data };
}

function shrinkRow(
  { width, data }: Raster,
  lefts: Int32Array,
  top: number,
  bottom: number,
  row: Uint8ClampedArray,
): void {
  for (let col = 0; col + 1 < lefts.length; col++) {
    const left = lefts[col] ?? 0;
    const right = lefts[col + 1] ?? 0;
    const count = (right - left) * (bottom - top);
    for (let channel = 0; channel < 4; channel++) {
      let sum = 0;
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) sum += data[4 * (y * width + x) + channel] ?? 0;
      }
      row[4 * col + channel] = sum / count;
    }
  }
}

/** The size of `box` once neither side is longer than `side`. */
export function sizeWithin(
  { width, height }: Omit<Box, "x" | "y">,
  side: number,
): [number, number] {
  const scale = Math.min(1, side / Math.max(width, height));
  return [Math.round(width * scale) || 1, Math.round(height * scale) || 1];
}

/** Brightness, unless one channel shows far more: as for copper in blue, or a cut-out's alpha. */
export function* greyOf({ width: cols, height: rows, data }: Raster): Work<Greys> {
  const levelBy =
    ([red = 0, green = 0, blue = 0, alpha = 0]: number[]) =>
    (at: number): number =>
      red * (data[4 * at] ?? 0) +
      green * (data[4 * at + 1] ?? 0) +
      blue * (data[4 * at + 2] ?? 0) +
      alpha * (data[4 * at + 3] ?? 0);
  let [levelAt, most] = [levelBy(BRIGHTNESS), 0];
  for (const weights of [BRIGHTNESS, ...CHANNELS]) {
    const candidate = levelBy(weights);
    // Fourth powers let a few edges outweigh much grain.
    let powers = 0;
    for (let at = STRIDE * (cols + 1); at < cols * rows; at += 2 * STRIDE - 1) {
      const gap = candidate(at) - candidate(at - STRIDE * (cols + 1));
      powers += gap * gap * gap * gap;
    }
    const shown = powers ** (1 / 4) / (weights === BRIGHTNESS ? 1 : CHANNEL_HANDICAP);
    if (shown > most) [levelAt, most] = [candidate, shown];
    yield;
  }
  const levels = new Uint8Array(cols * rows);
  for (let y = 0; y < rows; y++) {
    for (let at = y * cols; at < (y + 1) * cols; at++) levels[at] = levelAt(at) + 0.5;
    yield;
  }
  return { cols, rows, levels };
}
