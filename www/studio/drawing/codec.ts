/** Between cells and the `drawing` key. The compressor is in the tools, which load on demand. */

import type { Grid } from "./grid";

/** The most that a traced drawing or shape may take of a link. */
export const MOST_LINK_CHARACTERS = 7000;

export async function loadCodec() {
  const { loadTools } = await import("../export/tools");
  return loadTools();
}

export async function encode({ cols, rows, cells }: Grid): Promise<string> {
  return (await loadCodec()).encodeDrawing(cols, rows, cells);
}

export async function decode(text: string): Promise<Grid> {
  return (await loadCodec()).decodeDrawing(text);
}
