// Gives Vite the module "virtual:engine": pkg/core, with its wasm inside.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { ROOT } from "../shell.mjs";

const ID = "virtual:engine";
const BINDINGS = join(ROOT, "pkg/core/brownian_tree.js");
const WASM = join(ROOT, "pkg/core/brownian_tree_bg.wasm");

/**
 * wasm-bindgen's module holds one instance for good. As a function's body it can be run again,
 * which is how the player gets a sound instance after a panic.
 */
function asFactory(bindings) {
  const declaration = /^export (class|function) (\w+)/gm;
  const names = [...bindings.matchAll(declaration)].map((match) => match[2]);
  const body = bindings
    .replace(declaration, "$1 $2")
    .replace(/^export \{.*$/m, "")
    // The loader that fetches the wasm is never called; Vite would emit the file that it names.
    .replace(/new URL\(.*import\.meta\.url\)/, "undefined");
  return `export function instantiate(module) {
    ${body}
    return { ${names.join(", ")}, memory: initSync({ module }).memory };
  }`;
}

/** @returns {import("vite").Plugin} */
export function enginePlugin() {
  return {
    name: "engine",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load(id) {
      if (id !== `\0${ID}`) return undefined;
      this.addWatchFile(BINDINGS);
      this.addWatchFile(WASM);
      // Base64 hides the wasm's patterns from the server's gzip, so it is compressed first.
      const packed = deflateRawSync(readFileSync(WASM), { level: 9, memLevel: 7 });
      return `export const deflatedWasm = "${packed.toString("base64")}";
        ${asFactory(readFileSync(BINDINGS, "utf8"))}`;
    },
  };
}
