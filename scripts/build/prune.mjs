// Leaves out of the element's wasm all that only the studio calls, as a bundler does for scripts.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import binaryen from "binaryen";
import { ROOT } from "../shell.mjs";

const FOLDERS = ["www/element", "www/player"];

/** Those that Cargo.toml gives wasm-opt. With more, it would write what older browsers cannot read. */
const FEATURES = [
  ...["BulkMemory", "BulkMemoryOpt", "Multivalue", "MutableGlobals"],
  ...["NontrappingFPToInt", "ReferenceTypes", "SignExt", "SIMD128"],
];

/** The bindings call these by themselves. */
const PLUMBING = /^(__|memory$|new$)/;

/** Every word in the element's source. A name that is not among them cannot be called. */
function wordsInSource() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => /(?<!\.test)\.ts$/.test(name))
      .map((name) => readFileSync(join(ROOT, folder, name), "utf8")),
  );
  return new Set(files.join().match(/\w+/g));
}

export function pruned(wasm) {
  const words = wordsInSource();
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(wasm))) {
    const member = name.replace(/^[a-z]+_/, "");
    if (!PLUMBING.test(member) && !words.has(member)) module.removeExport(name);
  }
  module.runPasses(["remove-unused-module-elements"]);
  return module.emitBinary();
}
