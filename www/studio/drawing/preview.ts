import { contextOf } from "../ui/dom";
import { EMPTY, type Grid, ROOT } from "./grid";

/** The pad is dark in both themes, and these are chosen for it. */
const ROOT_RGBA = [244, 190, 122, 255];
const WALL_RGBA = [124, 140, 172, 255];

/** Shows a drawing on a canvas, one pixel to a cell. */
export function paintGrid(canvas: HTMLCanvasElement, { cols, rows, cells }: Grid): void {
  if (canvas.width !== cols) canvas.width = cols;
  if (canvas.height !== rows) canvas.height = rows;
  const image = new ImageData(cols, rows);
  cells.forEach((cell, at) => {
    if (cell !== EMPTY) image.data.set(cell === ROOT ? ROOT_RGBA : WALL_RGBA, 4 * at);
  });
  contextOf(canvas).putImageData(image, 0, 0);
}
