/** The two ways to a dimension, and the published figure to hold them against. */

import type { Fit, KeyName } from "../../element";
import type { Store } from "../settings/store";
import { grouped } from "../text";

export type { Fit };
export type Sample = [x: number, y: number];

export interface Method {
  label: string;
  /** The plot's axes, and their names in a CSV. */
  axes: [x: string, y: string];
  columns: string;
  meaning: string;
  range(from: number, to: number): string;
}

export const METHODS = {
  gyration: {
    label: "By gyration",
    axes: ["Particles", "Radius of gyration"],
    columns: "particles,gyration",
    meaning:
      "The count rises as the radius to the power of the dimension: 1 for a line, 2 for a filled disc and 3 for a ball.",
    range: (from, to) => `${grouped(from)} to ${grouped(to)} particles`,
  },
  boxes: {
    label: "By boxes",
    axes: ["Box size", "Boxes that cover it"],
    columns: "box_size,boxes",
    meaning:
      "Boxes half as wide are 2 to the power of the dimension times as many. This suits any tree, but runs low " +
      "while branches are as thin as a particle.",
    range: (from, to) => `Boxes ${grouped(from)} to ${grouped(to)} wide`,
  },
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export function samplesOf(curve: Sample[]): Sample[] {
  return curve.filter(([x, y]) => x > 0 && y > 0);
}

export const isFitted = (fit: Fit, x: number): boolean =>
  "dimension" in fit && x >= fit.from && x <= fit.to;

const PUBLISHED = {
  flat: { dimension: 1.71, text: "1.710 ± 0.001", source: "Menshutin and Shchur, 2006" },
  solid: { dimension: 2.5, text: "2.5", source: "Tolman and Meakin, 1989" },
};

/** The settings of the tree on show, or of others that were measured. */
export type Measured = Pick<Store, "value">;

export const publishedFor = (settings: Measured) =>
  PUBLISHED[settings.value("dimensions") === "3" ? "solid" : "flat"];

/** The growth that the published figure is for. `hits` and `overlap` only lessen its noise. */
const PLAIN_GROWTH: Partial<Record<KeyName, string[]>> = {
  walk: ["brownian", "steps"],
  launch: ["far"],
  fill: ["0"],
  root: ["center"],
  drawing: ["none"],
  feed: ["none"],
  stickiness: ["1"],
  sharpness: ["1"],
  facets: ["0"],
  bias: ["0"],
  wind: ["0"],
  swirl: ["0"],
  symmetry: ["1"],
  mirror: ["off"],
};

export const isPlainGrowth = (settings: Measured): boolean =>
  Object.entries(PLAIN_GROWTH).every(([key, values]) =>
    values.includes(settings.value(key as KeyName)),
  );
