/** Reads a picture file into memory, without holding the page up. */

import { openPicture } from "../../drawing/picture";
import { pixelsOf } from "../../drawing/pixels";
import { type Raster, shrink, sizeWithin } from "./raster";
import { inSpareTime, type Work } from "./work";

/** A crop of a third of a large photograph still has all the pixels that are measured. */
const KEPT_SIDE_PX = 3072;
/** How much of the decoded picture is copied out of the browser at once. */
const TILE_SIDE_PX = 384;
export const LEAST_SIDE_PX = 32;

function premultiply({ data }: Raster): void {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = (data[at + 3] ?? 0) / 255;
    if (alpha === 1) continue;
    for (let channel = at; channel < at + 3; channel++)
      data[channel] = alpha * (data[channel] ?? 0);
  }
}

/** Browsers shrink a picture each in their own way, and some skip pixels, so this does it itself. */
function* copy(image: ImageBitmap | HTMLImageElement): Work<Raster> {
  const [width, height] = sizeWithin(image, KEPT_SIDE_PX);
  const data = new Uint8ClampedArray(4 * width * height);
  const step = Math.ceil(
    (TILE_SIDE_PX * Math.max(width, height)) / Math.max(image.width, image.height),
  );
  const stretch = (start: number, kept: number, whole: number): [number, number, number] => {
    const length = Math.min(step, kept - start);
    const from = Math.floor((start * whole) / kept);
    return [length, from, Math.floor(((start + length) * whole) / kept) - from];
  };
  for (let top = 0; top < height; top += step) {
    for (let left = 0; left < width; left += step) {
      const [cols, x, across] = stretch(left, width, image.width);
      const [rows, y, down] = stretch(top, height, image.height);
      const tile = pixelsOf(across, down, (context) => context.drawImage(image, -x, -y));
      premultiply(tile);
      const small = yield* shrink(tile, { x: 0, y: 0, width: across, height: down }, cols, rows);
      for (let row = 0; row < rows; row++) {
        const line = small.data.subarray(4 * row * cols, 4 * (row + 1) * cols);
        data.set(line, 4 * ((top + row) * width + left));
      }
    }
  }
  return { width, height, data };
}

/** Throws an error that says why, if `file` holds no picture that can be measured. */
export async function readRaster(file: File, signal: AbortSignal): Promise<Raster> {
  const image = await openPicture(file);
  if (Math.min(...sizeWithin(image, KEPT_SIDE_PX)) < LEAST_SIDE_PX) {
    throw new Error(
      `it has ${image.width} × ${image.height} pixels, and is too small or narrow to measure.`,
    );
  }
  // An SVG has no pixels to decode. Any other image would be decoded on the page's own thread.
  if (image.src.startsWith("data:")) return inSpareTime(copy(image), signal);
  const bitmap = await createImageBitmap(file).catch((cause) => {
    throw new Error("it is damaged, or too large for this device's memory.", { cause });
  });
  return inSpareTime(copy(bitmap), signal).finally(() => bitmap.close());
}
