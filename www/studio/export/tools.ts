import init, * as tools from "../../../pkg/full/brownian_tree.js";
import { onDemand } from "../on-demand";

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
  loading ??= onDemand(init()).then(
    () => tools,
    (error) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}
