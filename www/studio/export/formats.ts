/** The longer side of a picture: its usual value and its limit. */
export interface Side {
  unit: "px" | "mm";
  usual: number;
  most: number;
}

export interface Format {
  label: string;
  help: string;
  type: string;
  /** Data has none. */
  side?: Side;
  /** Whether it has no meaning in three dimensions. */
  isFlat?: boolean;
}

export const FORMATS = {
  png: {
    label: "PNG",
    help: "A picture drawn afresh at any size. Drop it on this page to grow the tree again.",
    type: "image/png",
    side: { unit: "px", usual: 4000, most: 16_384 },
  },
  svg: {
    label: "SVG",
    help: "Lines for a pen plotter, a laser cutter or a vector editor, with a layer for each pen.",
    type: "image/svg+xml",
    side: { unit: "mm", usual: 200, most: 10_000 },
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
