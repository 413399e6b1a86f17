// Builds dist/: the pages, the element as one module, its types, the wasm package and licences.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { warnOfFirstRun } from "../setup/first-run.mjs";
import { installNodeModules } from "../setup/node-modules.mjs";
import { ROOT, runPackage, say } from "../shell.mjs";
import { completeNotices } from "./notices.mjs";
import { writeTypes } from "./types.mjs";
import { buildWasm } from "./wasm.mjs";

export function vite(...args) {
  runPackage("vite/bin/vite.js", args);
}

export function buildSite() {
  warnOfFirstRun("pkg/core", "2 to 10");
  installNodeModules();
  buildWasm();
  say("Building dist");
  vite("build", "--logLevel", "warn");
  vite("build", "--logLevel", "warn", "--mode", "element");
  writeTypes();
  cpSync(join(ROOT, "pkg/full"), join(ROOT, "dist/wasm"), {
    recursive: true,
    // wasm-pack's .gitignore would keep the whole folder out of the npm package.
    filter: (path) => /^(full$|brownian_tree)/.test(basename(path)),
  });
  // These are there to be read, so they are served as they are written.
  for (const path of ["minimal.html", "examples/post"]) {
    cpSync(join(ROOT, path), join(ROOT, "dist", path), { recursive: true });
  }
  completeNotices();
}
