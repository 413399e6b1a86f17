/**
 * The level that a photograph's background has at each place, under uneven light.
 *
 * The picture is cut into blocks. Those that are calm, and can be reached from its border by gentle
 * steps, are background. The rest are filled in from them. A blurred copy, which is the usual
 * estimate, would thin a tree's dense middle and hollow out a disc.
 */

import type { Point } from "../../drawing/grid";
import type { Greys } from "../../drawing/pixels";
import type { Work } from "./work";

const BLOCKS_A_SIDE = 24;
const LEAST_BLOCK_PX = 8;
/** From one block to the next, light changes by less than this share of the picture's contrast. */
const GENTLE_STEP = 0.15;
/** The share of a normal distribution that lies under its mean plus one standard deviation. */
const ONE_SIGMA = 0.84;
/** A block is calm if its levels spread at most so many times as far as the grain's. */
const CALM_SPREAD = 1.4;
/** In a tight crop few are, and this share has to do. */
const LEAST_CALM_SHARE = 0.3;
const TERMS: ((place: Point) => number)[] = [
  () => 1,
  ({ x }) => x,
  ({ y }) => y,
  ({ x, y }) => x * y,
  ({ x }) => x * x - 1 / 2,
  ({ y }) => y * y - 1 / 2,
];
const TREND_ROUNDS = 20;
const FILLING_ROUNDS = 60;

/** The columns of a row that are inside the crop: from the first, up to the second. */
export type Span = (y: number) => [from: number, to: number];

/** Its place is from -1 to 1 across the picture. */
interface Block extends Point {
  neighbours: Block[];
  /** Undefined if it lies mostly outside the crop. */
  levels: Levels | undefined;
}
type Levels = Record<"least" | "low" | "median" | "high" | "most", number>;

export interface Blocks {
  cols: number;
  rows: number;
  all: Block[];
  /** The standard deviation of the background's grain. */
  noise: number;
  /** The greatest spread of a calm block. */
  calm: number;
}

const quantileOf = (values: number[], share: number): number =>
  values.sort((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? 0;

const spreadOf = ({ levels }: Block): number => (levels ? (levels.high - levels.low) / 2 : 0);

function levelsIn(grey: Greys, span: Span, edges: number[]): Levels | undefined {
  const [left = 0, top = 0, right = 0, bottom = 0] = edges.map(Math.floor);
  const histogram = new Uint32Array(256);
  let count = 0;
  for (let y = top; y < bottom; y++) {
    const [from, to] = span(y);
    for (let x = Math.max(left, from); x < Math.min(right, to); x++, count++) {
      const level = grey.levels[y * grey.cols + x] ?? 0;
      histogram[level] = (histogram[level] ?? 0) + 1;
    }
  }
  if (2 * count < (right - left) * (bottom - top)) return undefined;
  let [level, passed] = [-1, 0];
  const [least = 0, low = 0, median = 0, high = 0, most = 0] = [
    0.01,
    1 - ONE_SIGMA,
    0.5,
    ONE_SIGMA,
    0.99,
  ].map((share) => {
    while (passed < share * count) passed += histogram[++level] ?? 0;
    return level;
  });
  return { least, low, median, high, most };
}

export function* blocksOf(grey: Greys, span: Span): Work<Blocks> {
  const side = Math.max(LEAST_BLOCK_PX, Math.max(grey.cols, grey.rows) / BLOCKS_A_SIDE);
  const [cols, rows] = [Math.round(grey.cols / side) || 1, Math.round(grey.rows / side) || 1];
  const [width, height] = [grey.cols / cols, grey.rows / rows];
  const all: Block[] = [];
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) {
      const edges = [col * width, row * height, (col + 1) * width, (row + 1) * height];
      const [x, y] = [(2 * col + 1) / cols - 1, (2 * row + 1) / rows - 1];
      const block: Block = { x, y, neighbours: [], levels: levelsIn(grey, span, edges) };
      for (const other of [col > 0 && all.at(-1), row > 0 && all.at(-cols)]) {
        if (!other) continue;
        block.neighbours.push(other);
        other.neighbours.push(block);
      }
      all.push(block);
    }
    yield;
  }
  // The calmest blocks are those with nothing in them.
  const spreads = all.filter(({ levels }) => levels).map(spreadOf);
  const noise = quantileOf(spreads, 0.1);
  const calm = Math.max(CALM_SPREAD * noise, quantileOf(spreads, LEAST_CALM_SHARE));
  return { cols, rows, all, noise, calm };
}

/** Each block's background, row by row, where `levelOf` gives it for a block that shows some. */
export function backgroundOf({ all, calm }: Blocks, levelOf: (levels: Levels) => number): number[] {
  const own = new Map<Block, number>();
  for (const block of all) if (block.levels) own.set(block, levelOf(block.levels));
  const contrast = Math.max(...all.map(({ levels }) => (levels ? levels.most - levels.least : 0)));
  const border = [...own].filter(
    ([{ neighbours }]) => neighbours.filter((other) => own.has(other)).length < 4,
  );
  const usual = quantileOf(
    border.map(([, level]) => level),
    0.5,
  );
  const isGentle = (from: number, to: number) => Math.abs(to - from) <= 1 + GENTLE_STEP * contrast;

  // A map's loop also visits what is added on the way.
  const found = new Map(border.filter(([, level]) => isGentle(usual, level)));
  for (const [{ neighbours }, level] of found) {
    for (const other of neighbours) {
      const next = own.get(other);
      if (next !== undefined && isGentle(level, next)) found.set(other, next);
    }
  }
  for (const block of found.keys()) if (spreadOf(block) > calm) found.delete(block);
  return found.size > 0 ? filledIn(all, found) : all.map(() => usual);
}

/** The quadratic that is nearest to the known levels, found one term at a time. */
function trendOf(known: Map<Block, number>): (block: Block) => number {
  const weights = TERMS.map(() => 0);
  const rests = [...known].map(([block, rest]) => ({ block, rest }));
  for (let round = 0; round < TREND_ROUNDS; round++) {
    TERMS.forEach((term, at) => {
      // The 1 holds a term near zero where few blocks speak for it.
      let [along, square] = [0, 1];
      for (const { block, rest } of rests) {
        along += term(block) * rest;
        square += term(block) ** 2;
      }
      weights[at] = (weights[at] ?? 0) + along / square;
      for (const each of rests) each.rest -= (term(each.block) * along) / square;
    });
  }
  return (block) => TERMS.reduce((sum, term, at) => sum + (weights[at] ?? 0) * term(block), 0);
}

/** A vignette goes on curving behind the subject, and a shadow spreads in from around it. */
function filledIn(all: Block[], known: Map<Block, number>): number[] {
  const trend = trendOf(known);
  const rests = new Map([...known].map(([block, level]) => [block, level - trend(block)]));
  const hidden = all.filter((block) => !known.has(block));
  for (let round = 0; round < FILLING_ROUNDS; round++) {
    for (const block of hidden) {
      const sum = block.neighbours.reduce((sum, other) => sum + (rests.get(other) ?? 0), 0);
      rests.set(block, sum / block.neighbours.length);
    }
  }
  return all.map((block) => trend(block) + (rests.get(block) ?? 0));
}

/** Fills `row` with the background of each pixel at a share `down` of the picture's height. */
export function spreadOver(
  blocks: Blocks,
  levels: number[],
  down: number,
  row: Float32Array,
): void {
  const { cols, rows } = blocks;
  const between = (values: number[], start: number, stride: number, count: number, at: number) => {
    // Outside the blocks' middles the slope goes on, as a vignette does.
    const place = at * count - 0.5;
    const index = Math.max(0, Math.min(count - 2, Math.floor(place)));
    const first = values[start + index * stride] ?? 0;
    const second = count > 1 ? (values[start + (index + 1) * stride] ?? 0) : first;
    return first + (place - index) * (second - first);
  };
  const across = Array.from({ length: cols }, (_, col) => between(levels, col, cols, rows, down));
  for (let x = 0; x < row.length; x++) row[x] = between(across, 0, 1, cols, (x + 0.5) / row.length);
}
