/** Sets text in lines, and rasterises it into roots. The browser shapes it, so any script works. */

import { contextOf, h } from "../ui/dom";
import { MOST_LINK_CHARACTERS } from "./codec";
import { cropped, EMPTY, type Grid, ROOT } from "./grid";
import { pixelsOf } from "./pixels";
import type { Detail, Tracer } from "./sketch";

/** CSS fonts, with 1em for the size. Other scripts fall back on the system's faces. */
export const TYPEFACES = {
  serif: '1em "Instrument Serif", serif',
  italic: 'italic 1em "Instrument Serif", serif',
  bold: '800 1em "Inter", sans-serif',
  script: '1em "Pacifico", cursive',
};
export type Typeface = keyof typeof TYPEFACES;

/** Beyond these, letters get too small to read once they have grown. */
export const MOST_CHARACTERS = 160;
export const MOST_LINES = 8;

const EM_PX = 200;
/** Between the ink of one line and the next, which leaves room for branches. */
const LINE_GAP_EMS = 0.3;
/** A short word gets no larger letters than if it were this wide, and no line is wrapped under it. */
const LEAST_WIDTH_EMS = 4;
const LEAST_WRAP_EMS = 6;
/** Wrapping aims at a block about this many times as wide as it is high. */
const BLOCK_SHAPE = 2.2;
/** Out of 255. Under a half, so that hairlines hold together. */
const INKED = 90;
/** Out of 255. An emoji's features are darker than this, or meet another colour this far from theirs. */
const FEATURE_LUMA = 80;
const FEATURE_CONTRAST = 110;

/** Up to this length, the site's address and all keys fit in 2,000 characters, which any app takes. */
const SHORT_TEXT = 30;
const SHORT_DETAIL: Detail = { side: 640, characters: 1700 };
const LONG_DETAIL: Detail = { side: 1000, characters: MOST_LINK_CHARACTERS };

export const lengthOf = (text: string): number => [...text].length;

export const detailFor = (text: string): Detail =>
  lengthOf(text) <= SHORT_TEXT ? SHORT_DETAIL : LONG_DETAIL;

/** The pieces between which a line may break: after a space or hyphen, and between ideographs. */
function piecesOf(paragraph: string): string[] {
  const ideograph = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]`;
  return paragraph.split(
    new RegExp(String.raw`(?<=[ \t-])|(?<=${ideograph}|[。、，])(?=${ideograph})`, "u"),
  );
}

/** Fills lines up to `width`. A piece that is far wider than a line is broken anywhere. */
function wrapped(paragraph: string, width: number, measure: (text: string) => number): string[] {
  const lines = [""];
  const pieces = piecesOf(paragraph).flatMap((piece) =>
    measure(piece) > 2 * width ? (piece.match(/\P{M}\p{M}*/gu) ?? []) : [piece],
  );
  for (const piece of pieces) {
    const line = lines.pop() ?? "";
    const fits = line === "" || measure((line + piece).trimEnd()) <= width;
    lines.push(...(fits ? [line + piece] : [line, piece]));
  }
  return lines.map((line) => line.trim());
}

/** Letters are white, and solid. An emoji has colours of its own, and its features are cut out of it. */
function rootsOf({ width: cols, height: rows, data }: ImageData): Grid {
  const level = (at: number, channel: number) => data[4 * at + channel] ?? 0;
  const isInked = (at: number) => level(at, 3) >= INKED;
  const lumaOf = (at: number) => 0.3 * level(at, 0) + 0.59 * level(at, 1) + 0.11 * level(at, 2);
  const differ = (at: number, other: number) =>
    [0, 1, 2].some(
      (channel) => Math.abs(level(at, channel) - level(other, channel)) >= FEATURE_CONTRAST,
    );
  const around = [-2, 2, -2 * cols, 2 * cols];
  const isFeature = (at: number) =>
    around.every((step) => isInked(at + step)) &&
    (lumaOf(at) < FEATURE_LUMA || around.some((step) => differ(at, at + step)));
  const cellAt = (at: number) => (isInked(at) && !isFeature(at) ? ROOT : EMPTY);
  return { cols, rows, cells: new Uint8Array(cols * rows).map((_, at) => cellAt(at)) };
}

export async function wordTracer(
  text: string,
  typeface: Typeface,
  direction: CanvasDirection,
): Promise<Tracer> {
  const font = TYPEFACES[typeface].replace("1em", `${EM_PX}px`);
  // Without the web font, the system's face does as well.
  await document.fonts.load(font).catch(() => {});
  const style = { font, direction, textAlign: "center", fillStyle: "#fff" };
  const ruler = Object.assign(contextOf(h("canvas")), style);
  const measure = (line: string) => ruler.measureText(line).width;
  const block = Math.sqrt(BLOCK_SHAPE * measure(text) * EM_PX * (1 + LINE_GAP_EMS));
  const paragraphs = text.split("\n");
  // Whoever breaks lines by hand wants them kept, unless they are very long.
  const width = Math.max(LEAST_WRAP_EMS * EM_PX, block) * (paragraphs.length > 1 ? 2 : 1);

  let [height, reach] = [0, 0];
  const lines = paragraphs
    .flatMap((paragraph) => wrapped(paragraph, width, measure))
    .map((line) => {
      const ink = ruler.measureText(line);
      const baseline = height + Math.max(ink.actualBoundingBoxAscent, 0.7 * EM_PX);
      height =
        baseline + Math.max(ink.actualBoundingBoxDescent, 0.1 * EM_PX) + LINE_GAP_EMS * EM_PX;
      reach = Math.max(reach, ink.actualBoundingBoxLeft, ink.actualBoundingBoxRight);
      return { line, baseline };
    });

  return (side) => {
    const scale = side / Math.max(2 * reach, height, LEAST_WIDTH_EMS * EM_PX);
    const [cols, rows] = [Math.ceil(2 * reach * scale) + 2, Math.ceil(height * scale) + 2];
    const pixels = pixelsOf(cols, rows, (context) => {
      Object.assign(context, style).setTransform(scale, 0, 0, scale, cols / 2, 1);
      for (const { line, baseline } of lines) context.fillText(line, 0, baseline);
    });
    return cropped(rootsOf(pixels));
  };
}
