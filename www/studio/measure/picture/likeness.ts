/** A picture of a simulated tree that has a given shape's size and width of branch, in pixels. */

import type { Levels } from "../../drawing/codec";
import { type Dimensions, dimensionsOf } from "./dimensions";
import { type Shape, shapeOf } from "./shape";
import type { Work } from "./work";

/** As `Simulation` gives them, in diameters and in order of arrival. */
export interface Skeleton {
  positions: Float64Array;
  parents: Int32Array;
}

/** With fewer there is no branching to compare. */
const LEAST_PARTICLES = 50;
/** Finer lines would fall apart into specks. */
const LEAST_WIDTH_PX = 1.1;
/** So many particles at most lie across a line. */
const MOST_FINENESS = 3;
/** Branches merge where they meet, so the first drawing comes out too stout and is corrected. */
const MOST_DRAWINGS = 6;
const NEAR_ENOUGH = 0.04;
/** Half of a line's full level. */
const THRESHOLD = 127;

/** The first particles that reach a radius of gyration, or all: how many, and their own radius. */
function reaching({ positions }: Skeleton, wanted: number): { count: number; gyration: number } {
  let [count, gyration, sumX, sumY, squares] = [0, 0, 0, 0, 0];
  while (2 * count < positions.length && gyration < wanted) {
    const x = positions[2 * count] ?? 0;
    const y = positions[2 * count + 1] ?? 0;
    count += 1;
    sumX += x;
    sumY += y;
    squares += x * x + y * y;
    gyration = Math.sqrt(squares / count - (sumX * sumX + sumY * sumY) / (count * count));
  }
  return { count, gyration };
}

/** A line with round ends and smooth edges. */
function drawBond({ cols, levels }: Levels, ends: number[], width: number): void {
  const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = ends;
  const [dx, dy, reach] = [x1 - x0, y1 - y0, (width + 1) / 2];
  for (let y = Math.floor(Math.min(y0, y1) - reach); y < Math.max(y0, y1) + reach; y++) {
    for (let x = Math.floor(Math.min(x0, x1) - reach); x < Math.max(x0, x1) + reach; x++) {
      const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy);
      const share = Math.max(0, Math.min(1, along));
      const away = Math.sqrt((x - x0 - share * dx) ** 2 + (y - y0 - share * dy) ** 2);
      const at = y * cols + x;
      levels[at] = Math.max(levels[at] ?? 0, 255 * Math.min(1, reach - away));
    }
  }
}

/** Light on dark, with `scale` pixels to a diameter. */
function* draw(tree: Skeleton, count: number, scale: number, width: number): Work<Levels> {
  const positions = tree.positions.subarray(0, 2 * count);
  const farthest = positions.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const middle = Math.ceil(farthest * scale + width + 1);
  const grey = { cols: 2 * middle, rows: 2 * middle, levels: new Uint8Array(4 * middle ** 2) };
  for (let child = 1; child < count; child++) {
    const parent = tree.parents[child] ?? 0;
    const ends = [2 * child, 2 * child + 1, 2 * parent, 2 * parent + 1];
    drawBond(
      grey,
      ends.map((at) => middle + scale * (positions[at] ?? 0)),
      width,
    );
    if (child % 16 === 0) yield;
  }
  return grey;
}

/**
 * Draws as much of `tree` as is like `model`, and measures that as a picture. None is like a blob.
 *
 * A photograph blurs fine twigs into stout branches, which cover more than a coarse tree's do. So
 * the particles may be finer than the line that draws them, until the areas are alike too.
 */
export function* likenessOf(
  tree: Skeleton,
  model: Shape,
  speck: number,
): Work<Dimensions | undefined> {
  let [width, fineness] = [Math.max(LEAST_WIDTH_PX, model.stroke), 1];
  if (reaching(tree, model.gyration / width).count <= LEAST_PARTICLES) return undefined;
  for (let drawing = 1; ; drawing++) {
    const { count, gyration } = reaching(tree, (fineness * model.gyration) / width);
    const strengths = yield* draw(tree, count, model.gyration / gyration, width);
    const shape = yield* shapeOf(strengths, THRESHOLD, speck);
    if (!shape) return undefined;
    const wider = Math.max(LEAST_WIDTH_PX, (width * model.stroke) / shape.stroke);
    const wanted = fineness * (model.area / shape.area) ** 2;
    const finer = Math.max(1, Math.min(MOST_FINENESS, wanted));
    const change = Math.max(Math.abs(wider / width - 1), Math.abs(finer / fineness - 1) / 2);
    if (drawing === MOST_DRAWINGS || change < NEAR_ENOUGH) {
      const choices = { threshold: THRESHOLD, speck, centre: undefined };
      return yield* dimensionsOf({ strengths, grain: 0 }, shape, choices);
    }
    // The last drawings leave the particles alone, and settle the width.
    if (drawing < MOST_DRAWINGS - 2) fineness = finer;
    width = wider;
  }
}
