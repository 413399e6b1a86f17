/** From a word or a picture to an engraving of it. */

import type { Changes } from "../settings/catalog";
import { loadCodec } from "./codec";
import { longerSide, ROOT, resized } from "./grid";
import type { Greys } from "./pixels";
import type { Tracer } from "./sketch";
import { thickened } from "./strokes";

/** The box's area, in cells: fine enough for a face, and grown in a moment. */
const AREA = 560_000;
/** A banner gets no narrower than this many cells, or the tree might die out along it. */
const LEAST_SIDE = 60;

/** The look of an engraving. */
export const ENGRAVED: Changes = { color: "mono", palette: "ink", draw: "branches" };

/** The keys that engrave `greys`, with this `share` of the full number of strokes. */
export async function portrait({ cols, rows, levels }: Greys, share: number): Promise<Changes> {
  const photo = (await loadCodec()).encodePhoto(cols, rows, levels);
  const scale = Math.sqrt((share * AREA) / (cols * rows));
  const side = (samples: number) =>
    Math.min(AREA / LEAST_SIDE, Math.max(LEAST_SIDE, samples * scale)) | 0;
  return { cols: side(cols), rows: side(rows), fill: 0.5, photo };
}

/** Words are traced this many samples wide, with this margin, and with no stroke finer than this. */
const WORDS_SIDE = 270;
const WORDS_MARGIN = 22;
const WORDS_STROKE = 3;
/** Not quite white, so that the tree still shows between the letters. */
const PAPER = 225;

/** A tracing as dark ink on pale paper. Nothing if there is no ink. */
export function printed(tracer: Tracer): Greys | undefined {
  const probe = tracer(WORDS_SIDE);
  const traced = probe && tracer(WORDS_SIDE ** 2 / longerSide(probe));
  if (!traced) return undefined;
  const [cols, rows] = [traced.cols + 2 * WORDS_MARGIN, traced.rows + 2 * WORDS_MARGIN];
  const { cells } = resized(thickened(traced, WORDS_STROKE), cols, rows);
  return { cols, rows, levels: cells.map((cell) => (cell === ROOT ? 0 : PAPER)) };
}
