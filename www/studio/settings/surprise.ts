/** Random settings that look good: a shape from a family tuned by eye, in a look that suits it. */

import type { Catalog, Changes } from "./catalog";

export function pick<Item>(...items: [Item, ...Item[]]): Item {
  return items[Math.floor(Math.random() * items.length)] ?? items[0];
}

const onDark = () => pick("dusk", "ember", "aurora", "ice", "orchid", "gold", "neon");
const onPaper = () => pick("forest", "autumn", "sakura", "ink");

/** Discs that glow, coloured from the inside out. */
const luminous = (): Changes => ({
  color: pick("order", "order", "depth"),
  palette: onDark(),
  glow: pick(0.25, 0.4),
});
/** Bright veins. */
const electric = (): Changes => ({
  color: pick("weight", "depth", "order"),
  palette: onDark(),
  draw: "branches",
  glow: pick(0.4, 0.6),
});
/** Dark trunks and pale twigs, as in a botanical print. */
const printed = (): Changes => ({ color: "weight", palette: onPaper(), draw: "branches" });
export const anyLook = () => pick(luminous, electric, printed)();

/** More than a filled tree takes: it ends by itself. */
const FILLED = 200_000;

/** Four arms that swirl with no mirror read as a swastika, so no family has them. */
const FAMILIES: Record<string, () => Changes> = {
  mandala: () => ({
    symmetry: pick(5, 6, 7, 8, 9, 12),
    mirror: "on",
    particles: pick(30_000, 60_000),
    stickiness: pick(0.4, 0.15, 0.08),
    ...anyLook(),
  }),
  pinwheel: () => ({
    symmetry: pick(3, 5, 6, 7, 9),
    swirl: pick(-1, 1) * pick(0.2, 0.3, 0.5),
    stickiness: 0.3,
    particles: 40_000,
    ...anyLook(),
  }),
  whirl: () => ({
    symmetry: pick(3, 5),
    stickiness: 0.15,
    swirl: pick(-1, 1) * pick(0.5, 0.8),
    particles: 40_000,
    ...pick(luminous, electric)(),
    color: "order",
    palette: pick("galaxy", "neon", "dusk"),
  }),
  lichen: () => ({ stickiness: pick(0.03, 0.06, 0.1), particles: 50_000, ...luminous() }),
  limbs: () => ({
    particles: 60_000,
    stickiness: pick(1, 0.3),
    ...electric(),
    color: "branch",
    palette: pick("spectrum", "neon"),
  }),
  moth: () => ({ mirror: "on", stickiness: pick(0.15, 0.3), particles: 30_000, ...anyLook() }),
  fan: () => ({ wind: pick(0.01, 0.02, 0.05), particles: 20_000, ...printed() }),
  iris: () => ({
    world: "disc",
    radius: 260,
    launch: "anywhere",
    root: "ring",
    symmetry: pick(6, 8, 12),
    mirror: pick("on", "off"),
    stickiness: 0.3,
    particles: 55_000,
    ...luminous(),
  }),
  garden: () => ({
    world: "box",
    cols: 640,
    rows: 440,
    launch: "anywhere",
    root: "random",
    roots: pick(9, 16, 30),
    stickiness: pick(0.1, 0.3),
    particles: 60_000,
    ...luminous(),
    color: "order",
  }),
  thicket: () => ({
    root: "floor",
    cols: 700,
    rows: 440,
    edge: "wrap",
    wind: 0.02,
    stickiness: 0.5,
    particles: 40_000,
    ...pick(printed, electric)(),
  }),
  spark: () => ({
    sharpness: pick(1.5, 2, 2.5),
    symmetry: pick(1, 1, 5, 7),
    particles: 12_000,
    ...electric(),
    color: "weight",
    glow: 1,
  }),
  star: () => ({
    facets: pick(5, 6, 6, 8),
    hits: pick(15, 25),
    mirror: "on",
    particles: 10_000,
    ...anyLook(),
  }),
  frond: () => ({ preset: "fern", facets: pick(5, 7, 9), background: "auto", ...anyLook() }),
  lobes: () => ({
    overlap: pick(0.9, 0.95),
    symmetry: pick(1, 3, 5),
    hits: 2,
    particles: 24_000,
    ...luminous(),
  }),
  filledHeart: () => ({
    preset: "heart",
    fill: pick(0.25, 0.3, 0.4),
    mirror: pick("on", "off"),
    background: "auto",
    ...pick(printed, electric)(),
  }),
  roseWindow: () => ({
    world: "disc",
    radius: 300,
    fill: pick(0.25, 0.3, 0.35),
    particles: FILLED,
    symmetry: pick(5, 6, 8, 12),
    mirror: "on",
    ...pick(printed, electric)(),
  }),
  currents: () => ({
    preset: "hoarfrost",
    "flow-size": pick(200, 300, 450),
    roots: pick(3, 6, 12),
    background: "auto",
    ...pick(printed, electric)(),
  }),
  coralHead: () => ({
    preset: "reef",
    overlap: pick(0.5, 0.7, 0.8),
    hits: pick(1, 2),
    particles: 40_000,
    palette: pick("coral", onDark()),
  }),
  floret: () => ({
    dimensions: 3,
    stickiness: pick(1, 0.3),
    particles: pick(20_000, 50_000),
    draw: pick("discs", "branches"),
    palette: onDark(),
    spin: 12,
  }),
  shrub: () => ({
    preset: "bonsai",
    background: "auto",
    palette: pick("forest", "autumn", "sakura"),
  }),
  crystal: () => ({
    walk: "grid4",
    stickiness: pick(0.05, 0.1),
    symmetry: 4,
    mirror: "on",
    particles: 30_000,
    ...luminous(),
  }),
};

/** The families not yet shown in this round, so that none comes again before all have. */
let unseen: (() => Changes)[] = [];

/** The link of a surprising tree. */
export function surprise(catalog: Catalog): string {
  if (unseen.length === 0) unseen = Object.values(FAMILIES);
  const [family] = unseen.splice(Math.floor(Math.random() * unseen.length), 1);
  return catalog.adjust("", family?.() ?? {});
}
