/** From a word or a picture to a tree that grows out of it. */

import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import { encode } from "./codec";
import { countRoots, type Grid, outlined } from "./grid";

/** Gives roots at most `side` cells across, or nothing where there is no ink. */
export type Tracer = (side: number) => Grid | undefined;

/** How finely something is traced: at most `side` cells across, in at most `characters` of a link. */
export interface Detail {
  side: number;
  characters: number;
}

/** Each try at fitting a link is this much smaller than the last. */
const SHRINK = 0.88;
/** Spheres must be large enough to show their light, so a solid tree takes a smaller tracing. */
const SOLID_SHARE = 0.45;
/** Enough to fur every edge, and too few to bury the shape or fill its box. */
const PARTICLES_PER_EDGE_CELL = 10;
const LEAST_PARTICLES = 6000;
const MOST_FILL = 0.125;
/** Left free on each side of a tracing, for its branches. */
const ROOM_CELLS = 160;

/** A traced drawing, with its text for a link. */
export interface Tracing {
  grid: Grid;
  text: string;
}

/** Traces as finely as `detail` allows. Gives nothing if there is no ink. */
export async function traceWithin(
  store: Store,
  tracer: Tracer,
  detail: Detail,
): Promise<Tracing | undefined> {
  for (let side = detail.side * (store.isSolid ? SOLID_SHARE : 1); ; side *= SHRINK) {
    const grid = tracer(side);
    if (!grid) return undefined;
    const text = await encode(grid);
    if (text.length <= detail.characters) return { grid, text };
    side = Math.min(side, Math.max(grid.cols, grid.rows));
  }
}

/**
 * Grows from a tracing, in place of the current drawing, with the look and forces that there are.
 * In the plane, walkers start all over a box, since those from afar would never get in between letters.
 * Symmetry goes, since copies turned about its middle would blot it out.
 */
export function growFromTracing(store: Store, { grid, text }: Tracing): void {
  const edge = countRoots(outlined(grid));
  const fur = Math.max(LEAST_PARTICLES, PARTICLES_PER_EDGE_CELL * edge);
  if (store.isSolid) {
    const along = { root: "drawing", particles: Number(fur.toPrecision(2)) };
    store.set("drawing", text, { along });
    return;
  }
  const [cols, rows] = [grid.cols + 2 * ROOM_CELLS, grid.rows + 2 * ROOM_CELLS];
  const particles = Math.min(fur, MOST_FILL * cols * rows) / Number(store.value("spacing")) ** 2;
  const along = {
    root: "drawing",
    world: "box",
    cols,
    rows,
    launch: "anywhere",
    particles: Math.ceil(Number(particles.toPrecision(2))),
    symmetry: 1,
    mirror: "off",
    feed: "none",
  };
  store.set("drawing", text, { along });
}

export function clearDrawing(store: Store): void {
  const along: Changes = store.value("root") === "drawing" ? { root: "center" } : {};
  store.set("drawing", "none", { along });
}
