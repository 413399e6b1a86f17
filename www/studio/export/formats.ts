/** The engine's table of formats and their options, with the page's words for those that it offers. */

import { loadTools } from "./tools";

/** An export option, as one format takes it. */
export interface Option {
  name: string;
  label: string;
  help: string;
  default: string;
  /** It has an effect only `when` a key or option has one value, and `unless` one has another. */
  when: [name: string, value: string] | null;
  unless: [name: string, value: string] | null;
  words: [word: string, label: string][];
  range: Range | null;
}

export interface Range {
  min: number;
  max: number;
  isWhole: boolean;
  unit: string;
}

interface Offer {
  label: string;
  help: string;
  /** The longer side to start from, where the command's default is too small or too large. */
  side?: number;
  /** Whether it is folded away at first. */
  isRare?: true;
}

export interface Format extends Offer {
  name: string;
  family: "data" | "table" | "raster" | "heights" | "vector" | "clip" | "mesh";
  type: string;
  /** Whether it has no meaning in three dimensions. */
  isFlat: boolean;
  hasColors: boolean;
  hasLink: boolean;
  options: Option[];
}

/** Whether it holds the particles themselves, and no picture or shape of them. */
export const isData = ({ family }: Format): boolean => family === "data" || family === "table";

const OFFERS: Record<string, Offer> = {
  png: {
    label: "PNG",
    help: "A picture drawn afresh at any size. Drop it on this page to grow the tree again.",
    side: 4000,
  },
  svg: {
    label: "SVG",
    help: "Lines for a pen plotter or a vector editor, or outlines for a laser cutter.",
  },
  video: {
    label: "Video",
    help: "The growth, drawn frame by frame, so it is smooth on any machine.",
    side: 1080,
  },
  gif: { label: "GIF", help: "The growth as a loop that plays anywhere.", side: 600 },
  stl: {
    label: "STL",
    isRare: true,
    help: "A watertight solid for a 3D printer. A flat tree becomes an ornament with a flat back, and a land a block.",
  },
  glb: {
    label: "GLB",
    isRare: true,
    help: "The same solid in colour, for Blender or three.js.",
  },
  r16: {
    label: "Terrain",
    isRare: true,
    help: "A 16-bit heightmap of the land that has this tree as its ridges, for a game's terrain.",
  },
  pbm: {
    label: "PBM",
    isRare: true,
    help: "A plain bitmap with a pixel for each cell: 1 is frozen.",
  },
  csv: {
    label: "CSV",
    isRare: true,
    help: "A row for each particle, with its parent, position and age.",
  },
};

export async function loadFormats(): Promise<Format[]> {
  const table: Omit<Format, keyof Offer>[] = JSON.parse((await loadTools()).exportFormats());
  return Object.entries(OFFERS).flatMap(([name, offer]) =>
    table.filter((row) => row.name === name).map((row) => ({ ...row, ...offer })),
  );
}
