// The page's tools, for unit tests of what uses them.
import { readFileSync } from "node:fs";
import * as tools from "../../pkg/full/brownian_tree.js";
import { ROOT } from "../../scripts/shell.mjs";

tools.initSync({ module: readFileSync(`${ROOT}pkg/full/brownian_tree_bg.wasm`) });

export { tools };
