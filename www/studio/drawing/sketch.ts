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
const PARTICLES_PER_EDGE_CELL = 10;
const LEAST_PARTICLES = 6000;
/** Left free on each side of a tracing, for its branches. */
const ROOM_CELLS = 160;
/** The preset tuned for roots of any shape. */
const DRAWN_PRESET = "word";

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

/** Grows from a word or a picture, in place of the current drawing. */
export function growFromTracing(store: Store, { grid, text }: Tracing): void {
  // Another preset's symmetry or swirl would make it unrecognisable.
  const keepsSettings = store.value("preset") === DRAWN_PRESET;
  const isInBox = !keepsSettings || store.value("world") === "box";
  const particles = Math.max(LEAST_PARTICLES, PARTICLES_PER_EDGE_CELL * countRoots(outlined(grid)));
  store.edit({
    ...(!keepsSettings && { preset: DRAWN_PRESET }),
    drawing: text,
    root: "drawing",
    ...(isInBox && { cols: grid.cols + 2 * ROOM_CELLS, rows: grid.rows + 2 * ROOM_CELLS }),
    particles: Number(particles.toPrecision(2)),
  });
}

/** Whether the user, or the preset they chose, grows from drawn roots. */
function suitsDrawnRoots(store: Store): boolean {
  const preset = store.catalog.states(`preset=${store.value("preset")}`);
  return [store.value("root"), preset.root?.value].includes("drawing");
}

/** Grows from what is on the pad. Walls alone go around the roots that there are. */
export async function growFromPad(store: Store, pad: Grid | undefined): Promise<void> {
  const grid = pad && trimmed(pad);
  const codec = await loadCodec();
  const drawing = grid ? codec.encodeDrawing(grid.cols, grid.rows, grid.cells) : "none";
  if (grid && countRoots(grid) > 0) {
    store.edit({
      ...(!suitsDrawnRoots(store) && { preset: DRAWN_PRESET }),
      drawing,
      root: "drawing",
    });
  } else {
    store.edit({ ...(store.value("root") === "drawing" && { root: "center" }), drawing });
  }
}
