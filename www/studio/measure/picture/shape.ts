/** The pixels that count, as runs along rows. A filled shape then costs no more than its outline. */

import type { Levels } from "../../drawing/codec";
import type { Box, Point } from "../../drawing/grid";
import type { Work } from "./work";

/** The pixels of row `y` from the column `from` up to, but without, `to`. */
export interface Run {
  y: number;
  from: number;
  to: number;
}

/** Lengths are in pixels. */
export interface Shape {
  runs: Run[];
  area: number;
  bounds: Box;
  centroid: Point;
  gyration: number;
  /** The mean width of its branches: twice its area over its perimeter. */
  stroke: number;
}

/** Runs that touch, if only at a corner, are of one piece. Pieces merge as in union-find. */
interface Piece {
  area: number;
  /** How many sides of its pixels border on the background. */
  sides: number;
  mergedInto: Piece | undefined;
}
type PieceRun = Run & { piece: Piece };

function wholeOf(piece: Piece): Piece {
  let whole = piece;
  while (whole.mergedInto) whole = whole.mergedInto;
  return whole;
}

function runsInRow({ cols, levels }: Levels, y: number, threshold: number): PieceRun[] {
  const runs: PieceRun[] = [];
  for (let x = 0; x < cols; x++) {
    const from = x;
    while (x < cols && (levels[y * cols + x] ?? 0) > threshold) x++;
    if (x === from) continue;
    const piece = { area: x - from, sides: 2 * (x - from) + 2, mergedInto: undefined };
    runs.push({ y, from, to: x, piece });
  }
  return runs;
}

function joinRows(upper: PieceRun[], lower: PieceRun[]): void {
  for (let [up, down] = [0, 0]; ; ) {
    const above = upper[up];
    const below = lower[down];
    if (!above || !below) return;
    if (above.to < below.to) up++;
    else down++;
    const shared = Math.min(above.to, below.to) - Math.max(above.from, below.from);
    if (shared < 0) continue;
    const one = wholeOf(above.piece);
    const other = wholeOf(below.piece);
    const larger = one.area >= other.area ? one : other;
    const smaller = larger === one ? other : one;
    larger.sides -= 2 * shared;
    if (larger === smaller) continue;
    smaller.mergedInto = larger;
    larger.area += smaller.area;
    larger.sides += smaller.sides;
  }
}

function* rowsOf(field: Levels, threshold: number): Work<PieceRun[][]> {
  const rows: PieceRun[][] = [];
  for (let y = 0; y < field.rows; y++) {
    const row = runsInRow(field, y, threshold);
    joinRows(rows.at(-1) ?? [], row);
    rows.push(row);
    yield;
  }
  return rows;
}

/** A place and an area for each connected piece of what is stronger than `threshold`. */
export function* piecesOf(field: Levels, threshold: number): Work<(Point & { area: number })[]> {
  const pieces = [];
  for (const row of yield* rowsOf(field, threshold)) {
    for (const { y, from, piece } of row) {
      if (!piece.mergedInto) pieces.push({ x: from, y, area: piece.area });
    }
    yield;
  }
  return pieces;
}

/** What is stronger than `threshold`, but for pieces of at most `speck` pixels, if anything is. */
export function* shapeOf(field: Levels, threshold: number, speck: number): Work<Shape | undefined> {
  const rows = yield* rowsOf(field, threshold);
  const runs: Run[] = [];
  let [area, sides, sumX, sumY, squares] = [0, 0, 0, 0, 0];
  let [left, right] = [field.cols, 0];
  for (const row of rows) {
    for (const run of row) {
      const { y, from, to, piece } = run;
      if (wholeOf(piece).area <= speck) continue;
      runs.push(run);
      if (!piece.mergedInto) sides += piece.sides;
      area += to - from;
      sumX += (to ** 2 - from ** 2) / 2;
      sumY += (to - from) * (y + 0.5);
      squares += (to ** 3 - from ** 3) / 3 + (to - from) * (y + 0.5) ** 2;
      left = Math.min(left, from);
      right = Math.max(right, to);
    }
    yield;
  }
  const [first, last] = [runs[0], runs.at(-1)];
  if (!first || !last) return undefined;
  const centroid = { x: sumX / area, y: sumY / area };
  return {
    runs,
    area,
    bounds: { x: left, y: first.y, width: right - left, height: last.y + 1 - first.y },
    centroid,
    gyration: Math.sqrt(squares / area - centroid.x ** 2 - centroid.y ** 2),
    // Over all directions, a staircase of pixels is 4/π times as long as the line that it follows.
    stroke: (2 * area) / ((sides * Math.PI) / 4),
  };
}
