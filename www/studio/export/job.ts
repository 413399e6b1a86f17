import { loadTools } from "./tools";

/** What to make: a file in one of the command's formats, a small picture of one, or the frames of a video. */
export interface Order {
  link: string;
  /** Settings that replace the link's. */
  overrides: Record<string, string>;
  product: { format: string } | { previewOf: string } | { framesPerSecond: number };
  /** The command's picture flags, without their dashes. */
  options: Record<string, string>;
}

/** What the engine can tell of a file. */
export interface Measures {
  /** In pixels, or for an SVG or a mesh in millimetres. */
  sides: number[];
  /** How many separate parts a printer or a cutter would make. */
  pieces: number | null;
}

export interface Report {
  /** The next parts of a file, or at most one frame of RGBA. */
  pieces: Uint8Array<ArrayBuffer>[];
  /** A frame's size, once the tree has grown. */
  width: number;
  height: number;
  growing: boolean;
  /** How much of the growing, or else of the writing, is done. */
  share: number;
  done: boolean;
  /** Once it is done. */
  measures: Measures | undefined;
}

export interface Job {
  advance(): Report;
  close(): void;
}

/** Short enough to leave a frame free, where there is no worker. */
const SLICE_MS = 10;

/** Starts an export on this thread. */
export async function startHere(order: Order): Promise<Job> {
  const { Export } = await loadTools();
  const { link, product } = order;
  const overrides = Object.entries(order.overrides).flat();
  const options = Object.entries(order.options).flat();
  const isFile = !("framesPerSecond" in product);
  const start = () => {
    if ("format" in product) return Export.file(link, overrides, product.format, options);
    if ("previewOf" in product) return Export.preview(link, overrides, product.previewOf, options);
    return Export.frames(link, overrides, product.framesPerSecond, options);
  };
  const work = start();
  return {
    advance() {
      const pieces: Report["pieces"] = [];
      const end = performance.now() + SLICE_MS;
      do {
        const piece = work.advance() as Uint8Array<ArrayBuffer>;
        if (piece.length > 0) pieces.push(piece);
      } while (!work.done && performance.now() < end && (isFile || pieces.length === 0));
      const { width, height, growing, share, done } = work;
      const json = work.measures();
      const measures = json ? JSON.parse(json) : undefined;
      return { pieces, width, height, growing, share, done, measures };
    },
    close: () => work.free(),
  };
}
