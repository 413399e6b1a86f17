import init, * as tools from "../../../pkg/full/brownian_tree.js";

export type {
  Contrast,
  Levels,
  Pixels,
  Source,
  TracedRoots,
} from "../../../pkg/full/brownian_tree.js";
export type Tools = typeof tools;

let loading: Promise<Tools> | undefined;

/** The wasm module with the encoders, fetched on first use. A failed fetch is tried again. */
export function loadTools(): Promise<Tools> {
  loading ??= init().then(
    () => tools,
    (cause) => {
      loading = undefined;
      throw new Error("The page's tools could not be loaded. Check the connection.", { cause });
    },
  );
  return loading;
}
