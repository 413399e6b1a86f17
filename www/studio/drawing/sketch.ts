/** From a word or a picture to a tree that grows out of it. */

import { type Changes, inTurn } from "../settings/catalog";
import type { Store } from "../settings/store";
import { type Contrast, loadCodec, pauses, type Source, type TracedRoots } from "./codec";

/** Spheres must be large enough to show their light, so a solid tree takes a smaller tracing. */
const SOLID_SHARE = 0.45;
/** Enough for twigs on every edge, and too few to bury the shape or fill its box. */
const PARTICLES_PER_EDGE_CELL = 9;
const LEAST_PARTICLES = 6000;
const MOST_FILL = 0.125;
/** Left free on each side of a tracing, for its branches. */
const ROOM_CELLS = 160;

const NO_SUBJECT = { shape: "none", photo: "none" };

/** The least width of a picture's tracing, in cells. */
export const PICTURE_SIDE = 520;

/** What is to be traced, and how many cells Around gives its longer side at least. */
export interface Traceable {
  source: Source;
  side: number;
}

/** The likely subject of a `contrast`. A picture has no `words`. */
export function sourceOf(contrast: Contrast, words = ""): Source {
  const threshold = contrast.likelyThreshold;
  return { contrast, threshold, isInverted: false, isOutline: false, words };
}

/** The roots at this `share` of their full size. Nothing if there is no ink. */
export async function traceRoots(
  { source, side }: Traceable,
  share: number,
): Promise<TracedRoots | undefined> {
  return (await loadCodec()).traceAround(source, side, share, pauses());
}

/** The share for the tree on show. */
export const shareFor = ({ isSolid }: Store): number => (isSolid ? SOLID_SHARE : 1);

function particlesFor({ perimeter }: TracedRoots): number {
  return Math.max(LEAST_PARTICLES, PARTICLES_PER_EDGE_CELL * perimeter);
}

/**
 * The keys that grow around a flat tracing, with `room` cells on each side.
 * Walkers start all over a box, since those from afar would never get in between letters.
 * Symmetry goes, since copies turned about its middle would blot it out.
 */
export function around(roots: TracedRoots, spacing: number, room = ROOM_CELLS): Changes {
  const [cols, rows] = [roots.grid.cols + 2 * room, roots.grid.rows + 2 * room];
  const particles = Math.min(particlesFor(roots), MOST_FILL * cols * rows) / spacing ** 2;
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
export function growFromRoots(store: Store, roots: TracedRoots, words: string): void {
  const along = store.isSolid
    ? { root: "drawing", particles: Number(particlesFor(roots).toPrecision(2)) }
    : around(roots, Number(store.value("spacing")));
  // The keys that move are what was asked for, so nothing is said of them.
  store.send((editor) => editor.setKey("drawing", roots.text, inTurn({ ...along, words }), false));
}

/** The `root` for when none is drawn. */
export const plainRoot = (store: Store): string => (store.isFilled ? "base" : "center");

/** Clears the drawing, and the shape or photo too. */
export function clearDrawing(store: Store): void {
  const root: Changes = store.value("root") === "drawing" ? { root: plainRoot(store) } : {};
  store.set("drawing", "none", { along: { ...root, ...NO_SUBJECT } });
}
