/** Rasterises words and pictures into roots. */

import { contextOf, h } from "../ui/dom";
import { type Box, cut, type Grid, inkBox } from "./grid";
import { inkOf } from "./ink";

/** Gives roots at most `side` cells across, or nothing where there is no ink. */
export type Tracer = (side: number) => Grid | undefined;

/** Fine enough to find a small logo on a whole page. */
const SURVEY_SIDE_PX = 640;
/** Background kept around a subject, as a share of its size, to take the background's colour from. */
const MARGIN = 0.04;

/** A word's width over its size, beyond which it gets smaller letters rather than more cells. */
const WIDEST_WORD_EMS = 4;

function rasterise(
  box: Box,
  scale: number,
  paint: (context: CanvasRenderingContext2D) => void,
): Grid {
  const [width, height] = [box.width, box.height].map((side) => Math.ceil(side * scale) || 1);
  const canvas = h("canvas", { width, height });
  const context = contextOf(canvas);
  context.imageSmoothingQuality = "high";
  context.scale(scale, scale);
  context.translate(-box.x, -box.y);
  paint(context);
  return inkOf(context.getImageData(0, 0, canvas.width, canvas.height));
}

function cropped(grid: Grid): Grid | undefined {
  const box = inkBox(grid);
  return box && cut(grid, box);
}

function padded({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Traces text in `font`. The browser shapes it, so any script and direction works. */
export function wordTracer(word: string, font: (sizePx: number) => string): Tracer {
  const sizePx = 200;
  const ruler = contextOf(h("canvas"));
  ruler.font = font(sizePx);
  const metrics = ruler.measureText(word);
  const box = {
    x: -metrics.actualBoundingBoxLeft,
    y: -metrics.actualBoundingBoxAscent,
    width: metrics.actualBoundingBoxLeft + metrics.actualBoundingBoxRight,
    height: metrics.actualBoundingBoxAscent + metrics.actualBoundingBoxDescent,
  };
  const extent = Math.max(box.width, box.height, WIDEST_WORD_EMS * sizePx);
  return (side) =>
    cropped(
      rasterise(padded(box, sizePx / 8), side / extent, (context) => {
        context.font = ruler.font;
        context.fillText(word, 0, 0);
      }),
    );
}

/** Traces a picture's subject, however little of the picture it takes up. */
export function pictureTracer(image: HTMLImageElement): Tracer {
  const whole = { x: 0, y: 0, width: image.naturalWidth, height: image.naturalHeight };
  const trace = (box: Box, scale: number): Grid =>
    rasterise(box, scale, (context) => context.drawImage(image, 0, 0));

  const surveyScale = SURVEY_SIDE_PX / Math.max(whole.width, whole.height);
  const ink = inkBox(trace(whole, surveyScale));
  if (!ink) return () => undefined;
  const around = padded(ink, 2 + MARGIN * Math.max(ink.width, ink.height));
  const x = Math.max(0, around.x / surveyScale);
  const y = Math.max(0, around.y / surveyScale);
  const width = Math.min(whole.width, (around.x + around.width) / surveyScale) - x;
  const height = Math.min(whole.height, (around.y + around.height) / surveyScale) - y;
  return (side) => cropped(trace({ x, y, width, height }, side / Math.max(width, height)));
}
