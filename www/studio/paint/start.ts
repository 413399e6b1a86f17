/** The Root tool on a filled tree, where it moves the start rather than adding one. */

import { decode } from "../drawing/codec";
import {
  EMPTY,
  emptyGrid,
  type Grid,
  LINE_RADIUS,
  type Point,
  ROOT,
  resized,
  WALL,
} from "../drawing/grid";
import { type Plan, stroked } from "../drawing/plan";
import type { Store } from "../settings/store";

/** In cells. A stroke that stays this near its start is a click, and plants one root for one trunk. */
const CLICK_CELLS = 6;
/** In cells: it takes only the one whose middle it is on. */
const POINT_RADIUS = 0.1;

/** Clears the cells of `open` that are joined to `first`, side by side. */
function clearPart({ cols, cells: open }: Grid, first: number): void {
  for (const pending = [first]; pending.length > 0; ) {
    const at = pending.pop() ?? first;
    if (!open[at]) continue;
    open[at] = EMPTY;
    pending.push(at - cols, at + cols);
    if (at % cols > 0) pending.push(at - 1);
    if (at % cols < cols - 1) pending.push(at + 1);
  }
}

/**
 * The drawing with roots along `path`, in place of those in each part that it crosses. Other parts,
 * such as the other letters of a word, keep theirs. Nothing if it misses all that is to be filled.
 */
export async function withStart(
  store: Store,
  { paper, actual }: Plan,
  path: Point[],
): Promise<Grid | undefined> {
  const { x, y } = path[0] ?? paper.center;
  const isClick = path.every((at) => Math.hypot(at.x - x, at.y - y) < CLICK_CELLS);
  const line = isClick
    ? stroked(emptyGrid(1, 1), paper, [{ x: Math.round(x), y: Math.round(y) }], POINT_RADIUS, ROOT)
    : stroked(emptyGrid(1, 1), paper, path, LINE_RADIUS, ROOT);
  const onPaper = (grid: Grid) => resized(grid, paper.cols, paper.rows);
  const [drawing, fresh, shape] = [onPaper(actual), onPaper(line).cells, store.value("shape")];

  const open = onPaper(shape === "none" ? actual : await decode(shape));
  if (shape === "none") open.cells.fill(ROOT);
  const starts: number[] = [];
  for (let at = 0; at < fresh.length; at++) {
    if (drawing.cells[at] === WALL) open.cells[at] = EMPTY;
    if (fresh[at] && open.cells[at]) starts.push(at);
  }
  if (starts.length === 0) return undefined;
  for (const start of starts) clearPart(open, start);
  const cells = drawing.cells.map((cell, at) => (cell === ROOT && !open.cells[at] ? EMPTY : cell));
  for (const start of starts) cells[start] = ROOT;
  return { ...drawing, cells };
}
