import { contextOf } from "../ui/dom";
import type { Grid } from "./grid";

/** RGBA for an empty cell, a root and a wall. paint.css gives strokes the same colours. */
const ON_DARK = [0, 0, 0, 0, 244, 190, 122, 255, 124, 140, 172, 255];
const ON_LIGHT = [0, 0, 0, 0, 176, 84, 0, 255, 84, 100, 132, 255];

/** Shows a drawing on a canvas, one pixel to a cell. */
export function paintGrid(canvas: HTMLCanvasElement, grid: Grid, isOnLight = false): void {
  const { cols, rows, cells } = grid;
  if (canvas.width !== cols) canvas.width = cols;
  if (canvas.height !== rows) canvas.height = rows;
  const image = new ImageData(cols, rows);
  const pixels = new Uint32Array(image.data.buffer);
  const colours = new Uint32Array(Uint8Array.from(isOnLight ? ON_LIGHT : ON_DARK).buffer);
  for (let at = 0; at < cells.length; at++) pixels[at] = colours[cells[at] ?? 0] ?? 0;
  contextOf(canvas).putImageData(image, 0, 0);
}
