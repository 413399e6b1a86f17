// Gives Vite the module "virtual:engine": pkg/core, with its wasm inside.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateAsync } from "@gfx/zopfli";
import { ROOT } from "../shell.mjs";

const ID = "virtual:engine";
const FILES = ["brownian_tree.js", "brownian_tree_bg.wasm"].map((name) =>
  join(ROOT, "pkg/core", name),
);

/**
 * The body of a function of `module` that returns an instance's bindings.
 * wasm-bindgen's own module holds one instance for good; the player needs another after a panic.
 */
function asFunctionBody(bindings) {
  const declaration = /^export (class|function) (\w+)/gm;
  const names = [...bindings.matchAll(declaration)].map((match) => match[2]);
  const body = bindings
    .replace(declaration, "$1 $2")
    .replace(/^export \{.*$/m, "")
    // The loader that fetches the wasm is never called; Vite would emit the file that it names.
    .replace(/new URL\(.*import\.meta\.url\)/, "undefined");
  return `${body}\nreturn { ${names.join(", ")}, memory: initSync({ module }).memory };`;
}

/** The table of keys, from the wasm itself. */
export function readKeys() {
  const [bindings, wasm] = FILES.map((file) => readFileSync(file));
  return JSON.parse(new Function("module", asFunctionBody(bindings.toString()))(wasm).keys());
}

/** The names of a key's properties: its own, and that in camel case. */
export function spellings({ name }) {
  return [...new Set([name, name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())])];
}

/** The value that turns a key's effect off, if it has one. */
function offValue({ words, min, max }) {
  if (words.includes("off")) return "off";
  return words.includes("0") || (min <= 0 && max >= 0) ? "0" : null;
}

/** @returns {import("vite").Plugin} */
export function enginePlugin() {
  return {
    name: "engine",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      for (const file of FILES) this.addWatchFile(file);
      const [bindings, wasm] = FILES.map((file) => readFileSync(file));
      const body = asFunctionBody(bindings.toString());
      const keys = Object.fromEntries(
        readKeys().map((key) => [
          key.name,
          { off: offValue(key), spellings: spellings(key), isView: key.group === "view" },
        ]),
      );
      // Base 64 hides the wasm's patterns from a server's gzip, so it is compressed first.
      // Zopfli's is plain DEFLATE, and a twentieth smaller than zlib's.
      const deflated = Buffer.from(await deflateAsync(wasm, { numiterations: 1 })).toString(
        "base64",
      );
      return `export const keys = ${JSON.stringify(keys)};
        export const deflatedWasm = "${deflated}";
        export function instantiate(module) { ${body} }`;
    },
  };
}
