/** The longer side of a picture: its usual value and its limit. */
export interface Side {
  unit: "px" | "mm";
  usual: number;
  most: number;
  /** Whether sizes of paper are offered. */
  isPrinted?: boolean;
}

export interface Format {
  label: string;
  help: string;
  type: string;
  /** Data and meshes have none. */
  side?: Side;
  /** Whether it has no meaning in three dimensions. */
  isFlat?: boolean;
}

export const FORMATS = {
  png: {
    label: "PNG",
    help: "A picture drawn afresh at any size. Drop it on this page to grow the tree again.",
    type: "image/png",
    side: { unit: "px", usual: 4000, most: 16_384, isPrinted: true },
  },
  svg: {
    label: "SVG",
    help: "Lines for a pen plotter or a vector editor, or outlines for a laser cutter.",
    type: "image/svg+xml",
    side: { unit: "mm", usual: 200, most: 10_000, isPrinted: true },
    isFlat: true,
  },
  video: {
    label: "Video",
    help: "The growth, drawn frame by frame, so it is smooth on any machine.",
    type: "",
    side: { unit: "px", usual: 1080, most: 4096 },
  },
  gif: {
    label: "GIF",
    help: "The growth as a loop that plays anywhere.",
    type: "image/gif",
    side: { unit: "px", usual: 600, most: 4096 },
  },
  stl: {
    label: "STL",
    help: "A watertight solid for a 3D printer. A flat tree becomes an ornament with a flat back.",
    type: "model/stl",
  },
  glb: {
    label: "GLB",
    help: "The same solid in colour, for Blender, three.js or a phone’s viewer.",
    type: "model/gltf-binary",
  },
  pbm: {
    label: "PBM",
    help: "A plain bitmap with a pixel for each cell: 1 is frozen.",
    type: "image/x-portable-bitmap",
    isFlat: true,
  },
  csv: {
    label: "CSV",
    help: "A row for each particle, with its parent, position and age.",
    type: "text/csv",
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
