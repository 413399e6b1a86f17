// The page's engine, for unit tests of what uses it.
import { readFileSync } from "node:fs";
import * as engine from "../../pkg/core/brownian_tree.js";
import { ROOT } from "../../scripts/shell.mjs";

engine.initSync({ module: readFileSync(`${ROOT}pkg/core/brownian_tree_bg.wasm`) });

export { engine };
