/** The way to the tracer, and between cells and the `drawing` key. Both are in the tools, which load apart. */

import { spareTime } from "../../element";
import { onDemand } from "../on-demand";
import type { Grid } from "./grid";

export type { Contrast, Levels, Pixels, Source, TracedRoots } from "../export/tools";

export async function loadCodec() {
  const { loadTools } = await onDemand(import("../export/tools"));
  return loadTools();
}

/** What one piece of long work awaits at each of its breaks, so that it uses only spare time. */
export function pauses(signal?: AbortSignal): () => Promise<void> | undefined {
  let deadline = 0;
  const wait = async (): Promise<void> => {
    deadline = await spareTime();
    signal?.throwIfAborted();
  };
  return () => (performance.now() < deadline ? undefined : wait());
}

export async function encode({ cols, rows, cells }: Grid): Promise<string> {
  return (await loadCodec()).encodeDrawing(cols, rows, cells);
}

export async function decode(text: string): Promise<Grid> {
  return (await loadCodec()).decodeDrawing(text);
}
