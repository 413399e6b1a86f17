import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import { countRoots, type Grid, outlined, trimmed } from "./grid";
import type { Tracer } from "./trace";

/** How finely something is traced: at most `side` cells across, in at most `characters` of a link. */
export interface Detail {
  side: number;
  characters: number;
}

/** Leaves room for the site's address and other keys in 2,000 characters, which any app accepts. */
export const WORD_DETAIL: Detail = { side: 640, characters: 1700 };
export const PICTURE_DETAIL: Detail = { side: 520, characters: 7000 };

/** Each try at fitting a link is this much smaller than the last. */
const SHRINK = 0.88;
/** Enough to fur every edge, and too few to bury the shape. */
const PARTICLES_PER_EDGE_CELL = 6;
const LEAST_PARTICLES = 4000;

async function loadCodec() {
  const { loadTools } = await import("../export/tools");
  return loadTools();
}

/** A traced drawing, with its text for a link. */
export interface Tracing {
  grid: Grid;
  text: string;
}

/** Traces as finely as `detail` allows. Gives nothing if there is no ink. */
export async function traceWithin(tracer: Tracer, detail: Detail): Promise<Tracing | undefined> {
  const codec = await loadCodec();
  for (let side = detail.side; ; side *= SHRINK) {
    const grid = tracer(side);
    if (!grid) return undefined;
    const text = codec.encodeDrawing(grid.cols, grid.rows, grid.cells);
    if (text.length <= detail.characters) return { grid, text };
  }
}

/** The drawing in the store's link, if there is one. */
export async function currentDrawing(store: Store): Promise<Grid | undefined> {
  const codec = await loadCodec();
  const text = store.value("drawing");
  return text === "none" ? undefined : codec.decodeDrawing(text);
}

/** Settings that suit drawn roots, unless the user already has some. */
function startFor(store: Store): Changes {
  return store.value("root") === "drawing" ? {} : { preset: "word" };
}

/** Grows from a word or a picture, in place of the current drawing. */
export function growFromTracing(store: Store, { grid, text }: Tracing): void {
  const particles = Math.max(LEAST_PARTICLES, PARTICLES_PER_EDGE_CELL * countRoots(outlined(grid)));
  store.edit({ ...startFor(store), drawing: text, particles: particles.toPrecision(2) });
}

/** Grows from what is on the pad. Walls alone go around the roots that there are. */
export async function growFromPad(store: Store, pad: Grid | undefined): Promise<void> {
  const grid = pad && trimmed(pad);
  const drawing = grid
    ? (await loadCodec()).encodeDrawing(grid.cols, grid.rows, grid.cells)
    : "none";
  if (grid && countRoots(grid) > 0) store.edit({ ...startFor(store), drawing });
  else if (store.value("root") === "drawing") store.edit({ root: "center", drawing });
  else store.edit({ drawing });
}
