/** From a word or a picture to a tree that fills it. */

import { spareTime } from "../../element";
import type { Changes } from "../settings/catalog";
import { encode, MOST_LINK_CHARACTERS } from "./codec";
import { countRoots, cropped, longerSide } from "./grid";
import { MAX_SIDE } from "./plan";
import type { Tracer } from "./sketch";
import { enlarged, meanStroke, parted, thickened } from "./strokes";

/** Large enough to measure strokes by. */
const PROBE_SIDE = 700;
/** Anything larger is traced more coarsely and enlarged. */
const MOST_TRACED_SIDE = 1000;

/** In cells. A stroke of the first width holds a limb and its twigs; one of the second, a limb. */
const GOOD_STROKE = 40;
const LEAST_STROKE = 20;
/** Where all strokes are narrow, they are not thickened past this many times their width. */
const MOST_THICKENING = 1.6;
const LEAST_SIDE = 440;
const MOST_SIDE = MAX_SIDE - 8 * LEAST_STROKE;
/** About a third of these become particles. */
const MOST_CELLS = 900_000;
/** Left free around the shape, as a share of its longer side. */
const MARGIN = 0.07;

/** The look of a filled shape. */
export const VEINED: Changes = {
  color: "weight",
  palette: "e8503a-f98a2e-fcc94f-fff6dc",
  background: "0d0706",
  draw: "branches",
  thickness: 1.3,
  glow: 0.3,
};

/**
 * The keys that fill a tracing, at the size that its strokes call for, but with at most this `share`
 * of the largest area. Nothing if there is no ink.
 */
export async function inside(tracer: Tracer, share: number): Promise<Changes | undefined> {
  const probe = tracer(PROBE_SIDE);
  if (!probe) return undefined;
  const scale = Math.min(
    Math.max(GOOD_STROKE / meanStroke(probe), LEAST_SIDE / longerSide(probe)),
    (Math.sqrt(share) * MOST_SIDE) / longerSide(probe),
    Math.sqrt((share * MOST_CELLS) / countRoots(probe)),
  );
  const stroke = scale * meanStroke(probe);
  const least = Math.min(LEAST_STROKE, Math.max(LEAST_STROKE / 2, MOST_THICKENING * stroke));
  const first = Math.ceil((scale * longerSide(probe)) / MOST_TRACED_SIDE);
  for (let times = first; ; times = Math.ceil(1.2 * times)) {
    await spareTime();
    const traced = tracer((scale * PROBE_SIDE) / times);
    const coarse = traced && cropped(parted(thickened(traced, least / times), least / times));
    if (!coarse) return undefined;
    const grid = enlarged(coarse, times);
    const shape = await encode(grid);
    if (shape.length > MOST_LINK_CHARACTERS) continue;
    const margins = 2 * Math.round(MARGIN * longerSide(grid));
    const [cols, rows] = [grid.cols + margins, grid.rows + margins];
    // A dense tree keeps a crisp outline, and finds its way along narrow strokes.
    return { cols, rows, fill: stroke > 2 * GOOD_STROKE ? 0.35 : 0.45, shape };
  }
}
