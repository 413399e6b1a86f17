/** How far each pixel of a photograph stands out from the background at its own place. */

import { type Field, MOST_THRESHOLD, opaqueThreshold } from "../../drawing/ink";
import type { Greys } from "../../drawing/pixels";
import { type Blocks, backgroundOf, blocksOf, type Span, spreadOver } from "./background";
import type { Work } from "./work";

/** Whether the subject is darker or lighter than its background. */
export type Polarity = "dark" | "light";

export interface Contrast extends Field {
  polarity: Polarity;
  likelyThreshold: number;
  /** A threshold under this takes in the background's grain. */
  grain: number;
}

/** Dim light lessens contrast too, but a background near black tells nothing of the light. */
const BLACK_LEVEL = 24;
/** A faint subject's strengths are stretched towards 255, but a blank page's texture must not be. */
const MOST_STRETCH = 2.5;
const GRAIN_SIGMAS = 3;
/** One pixel in so many is enough for a histogram. A prime keeps it from following a column. */
const SAMPLING = 13;

function spanOf({ cols, rows }: Greys, isRound: boolean): Span {
  return (y) => {
    const half = isRound ? Math.sqrt(1 - ((2 * y + 1) / rows - 1) ** 2) : 1;
    return [Math.round((cols * (1 - half)) / 2), Math.round((cols * (1 + half)) / 2)];
  };
}

/** The subject is on the side to which the levels stray furthest. */
function likelyPolarity(blocks: Blocks): Polarity {
  const background = backgroundOf(blocks, ({ median }) => median);
  const skew = blocks.all.reduce((sum, { levels }, at) => {
    const ground = background[at] ?? 0;
    return levels ? sum + (levels.least - ground) ** 3 + (levels.most - ground) ** 3 : sum;
  }, 0);
  return skew > 0 ? "light" : "dark";
}

/** With `isRound`, only the ellipse that fits the picture counts. */
export function* contrastOf(grey: Greys, isRound: boolean, chosen?: Polarity): Work<Contrast> {
  const { cols, rows, levels } = grey;
  const span = spanOf(grey, isRound);
  const blocks = yield* blocksOf(grey, span);
  const polarity = chosen ?? likelyPolarity(blocks);
  yield;
  // Between branches the median is no longer the background, but the far side of its grain still is.
  const background = backgroundOf(blocks, ({ low, high }) =>
    polarity === "dark" ? high - blocks.noise : low + blocks.noise,
  );
  const mean = background.reduce((sum, level) => sum + level, 0) / background.length;
  const gaps = blocks.all.map(({ levels }, at) =>
    levels
      ? Math.abs((polarity === "dark" ? levels.least : levels.most) - (background[at] ?? 0))
      : 0,
  );
  const stretch = Math.min(MOST_STRETCH, 255 / Math.max(...gaps));
  const gain = (polarity === "dark" ? -stretch : stretch) * (mean + BLACK_LEVEL);

  const strengths = new Uint8Array(cols * rows);
  const clamped = new Uint8ClampedArray(strengths.buffer);
  const grounds = new Float32Array(cols);
  for (let y = 0; y < rows; y++) {
    spreadOver(blocks, background, (y + 0.5) / rows, grounds);
    const [from, to] = span(y);
    for (let x = from; x < to; x++) {
      const ground = Math.max(0, grounds[x] ?? 0);
      const gap = (levels[y * cols + x] ?? 0) - ground;
      clamped[y * cols + x] = (gap * gain) / (ground + BLACK_LEVEL);
    }
    yield;
  }

  const grain = Math.min(MOST_THRESHOLD, Math.ceil(GRAIN_SIGMAS * stretch * blocks.noise));
  const count = Math.floor(strengths.length / SAMPLING);
  const sample = new Uint8Array(count).map((_, at) => strengths[at * SAMPLING] ?? 0);
  const likelyThreshold = Math.max(grain, opaqueThreshold(sample));
  return { cols, rows, strengths, polarity, grain, likelyThreshold };
}
