// Builds dist/: the pages, the element as one module, the element's types, and licence notices.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { installNodeModules } from "../setup/node-modules.mjs";
import { ROOT, runPackage, say } from "../shell.mjs";
import { completeNotices } from "./notices.mjs";
import { buildWasm } from "./wasm.mjs";

export function vite(...args) {
  runPackage("vite/bin/vite.js", args);
}

export async function buildSite() {
  installNodeModules();
  await buildWasm();
  say("Building dist");
  vite("build", "--logLevel", "warn");
  vite("build", "--logLevel", "warn", "--mode", "element");
  copyFileSync(join(ROOT, "www/element/api.ts"), join(ROOT, "dist/brownian-tree.d.ts"));
  completeNotices();
}
