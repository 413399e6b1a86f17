/** From a word or a picture to a tree that grows out of it. */

import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import { encode } from "./codec";
import { countRoots, type Grid, longerSide, outlined } from "./grid";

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
/** Enough for twigs on every edge, and too few to bury the shape or fill its box. */
const PARTICLES_PER_EDGE_CELL = 10;
const LEAST_PARTICLES = 6000;
const MOST_FILL = 0.125;
/** Left free on each side of a tracing, for its branches. */
const ROOM_CELLS = 160;

const NO_SUBJECT = { shape: "none", photo: "none" };

/** A traced drawing, with its text for a link. */
export interface Tracing {
  grid: Grid;
  text: string;
}

/** Traces as finely as `detail` allows. Gives nothing if there is no ink. */
export async function traceWithin(
  { isSolid }: { isSolid: boolean },
  tracer: Tracer,
  detail: Detail,
): Promise<Tracing | undefined> {
  for (let side = detail.side * (isSolid ? SOLID_SHARE : 1); ; side *= SHRINK) {
    const grid = tracer(side);
    if (!grid) return undefined;
    const text = await encode(grid);
    if (text.length <= detail.characters) return { grid, text };
    side = Math.min(side, longerSide(grid));
  }
}

function particlesFor(grid: Grid): number {
  return Math.max(LEAST_PARTICLES, PARTICLES_PER_EDGE_CELL * countRoots(outlined(grid)));
}

/**
 * The keys that grow around a flat tracing, with `room` cells on each side.
 * Walkers start all over a box, since those from afar would never get in between letters.
 * Symmetry goes, since copies turned about its middle would blot it out.
 */
export function around({ grid }: Tracing, spacing: number, room = ROOM_CELLS): Changes {
  const [cols, rows] = [grid.cols + 2 * room, grid.rows + 2 * room];
  const particles = Math.min(particlesFor(grid), MOST_FILL * cols * rows) / spacing ** 2;
  return {
    ...NO_SUBJECT,
    fill: 0,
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
}

/** Grows from a tracing, in place of the current drawing, with the look and forces that there are. */
export function growFromTracing(store: Store, tracing: Tracing): void {
  const along = store.isSolid
    ? { root: "drawing", particles: Number(particlesFor(tracing.grid).toPrecision(2)) }
    : around(tracing, Number(store.value("spacing")));
  store.set("drawing", tracing.text, { along });
}

/** The `root` for when none is drawn. */
export const plainRoot = (store: Store): string => (store.isFilled ? "base" : "center");

/** Clears the drawing, and the shape or photo too. */
export function clearDrawing(store: Store): void {
  const root: Changes = store.value("root") === "drawing" ? { root: plainRoot(store) } : {};
  store.set("drawing", "none", { along: { ...root, ...NO_SUBJECT } });
}
