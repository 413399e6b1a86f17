/** Sets text in lines, for the tracer. The browser shapes it, so any script works. */

import { counted } from "../text";
import { contextOf, h } from "../ui/dom";
import { loadCodec, pauses } from "./codec";
import { pixelsOf } from "./pixels";
import { sourceOf } from "./sketch";
import type { Subject } from "./ways";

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
/** A long text is drawn smaller, to take at most so many pixels a side. */
const MOST_SIDE_PX = 1600;
const MARGIN_PX = 4;

/** The width of Around's tracing in cells: for a text of up to this length, and for a longer one. */
const SHORT_TEXT = 30;
const SHORT_SIDE = 640;
const LONG_SIDE = 1000;

/** Previews show one letter, by default this one: a whole word would be too small to judge. */
export const SAMPLE_LETTER = "a";

const lengthOf = (text: string): number => [...text].length;

/** Says so if `text` is past a limit. */
export function pastLimit(text: string): string | undefined {
  const past = (count: number, noun: string, most: number) =>
    count > most ? `That is ${counted(count, noun)}, and the limit is ${most}.` : undefined;
  const lines = text.split("\n").length;
  return past(lengthOf(text), "character", MOST_CHARACTERS) ?? past(lines, "line", MOST_LINES);
}

/** That of its first letter, as the browser judges it. */
function directionOf(text: string): CanvasDirection {
  const probe = document.body.appendChild(h("p", { dir: "auto", hidden: true }, text));
  const { direction } = getComputedStyle(probe);
  probe.remove();
  return direction === "rtl" ? "rtl" : "ltr";
}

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

/** `text` in white on a clear ground, and how much of a line of the least width that takes up. */
async function typeset(text: string, typeface: Typeface) {
  const font = TYPEFACES[typeface].replace("1em", `${EM_PX}px`);
  // Without the web font, the system's face does as well.
  await document.fonts.load(font).catch(() => {});
  const style = { font, direction: directionOf(text), textAlign: "center", fillStyle: "#fff" };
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

  const side = Math.max(2 * reach, height - LINE_GAP_EMS * EM_PX, 1);
  const scale = Math.min(1, MOST_SIDE_PX / side);
  const [cols, rows] = [
    Math.ceil(2 * reach * scale) + 2 * MARGIN_PX,
    Math.ceil(height * scale) + MARGIN_PX,
  ];
  const image = pixelsOf(cols, rows, (context) => {
    Object.assign(context, style).setTransform(scale, 0, 0, scale, cols / 2, MARGIN_PX);
    for (const { line, baseline } of lines) context.fillText(line, 0, baseline);
  });
  return { image, share: Math.min(1, side / (LEAST_WIDTH_EMS * EM_PX)) };
}

export async function subjectOfWords(words: string, typeface: Typeface): Promise<Subject> {
  const [tools, { image, share }] = await Promise.all([loadCodec(), typeset(words, typeface)]);
  const builder = new tools.PixelsBuilder(image.width, image.height);
  builder.take(image.data);
  const pixels = builder.finish();
  const contrast = await pixels.lettering(pauses()).finally(() => pixels.free());
  const source = sourceOf(contrast, words);
  return {
    traceable: { source, side: share * (lengthOf(words) <= SHORT_TEXT ? SHORT_SIDE : LONG_SIDE) },
    engraving: (share) => tools.engraveWords(source, share, pauses()),
  };
}
