/** Shows a shape on a canvas. */

import type { Box } from "../../drawing/grid";
import { contextOf } from "../../ui/dom";
import type { Shape } from "./shape";
import type { Work } from "./work";

export type Colour = [red: number, green: number, blue: number];

/** Both lie on a dark ground in either theme. */
export const OWN_COLOUR: Colour = [244, 190, 122];
export const SIMULATED_COLOUR: Colour = [150, 178, 230];

/** The part of `shape` in `view`, with at most `side` pixels a side, on a clear ground. */
export function* imageOf(shape: Shape, view: Box, side: number, colour: Colour): Work<ImageData> {
  const bin = Math.ceil(Math.max(view.width, view.height) / side);
  const image = new ImageData(Math.ceil(view.width / bin), Math.ceil(view.height / bin));
  const { data, width } = image;
  const clear = new Uint32Array(Uint8Array.of(...colour, 0).buffer)[0] ?? 0;
  new Uint32Array(data.buffer).fill(clear);
  let lastY = 0;
  for (const { y, from, to } of shape.runs) {
    const start = Math.floor((y - view.y) / bin) * width;
    for (let x = from; x < to; x++) {
      const alpha = 4 * (start + Math.floor((x - view.x) / bin)) + 3;
      data[alpha] = (data[alpha] ?? 0) + 255 / bin ** 2;
    }
    if (y !== lastY) yield;
    lastY = y;
  }
  return image;
}

/** With no image, it is left clear. */
export function paint(canvas: HTMLCanvasElement, image: ImageData | undefined): void {
  [canvas.width, canvas.height] = [image?.width ?? 1, image?.height ?? 1];
  if (image) contextOf(canvas).putImageData(image, 0, 0);
}
