// Reads pkg/core, the engine that goes inside the element.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../shell.mjs";

export const FILES = ["brownian_tree.js", "brownian_tree_bg.wasm"].map((name) =>
  join(ROOT, "pkg/core", name),
);

/**
 * The body of a function of `module` that returns an instance's bindings.
 * wasm-bindgen's own module holds one instance for good; the player needs another after a panic.
 */
export function asFunctionBody(bindings) {
  const declaration = /^export (class|function) (\w+)/gm;
  const names = [...bindings.matchAll(declaration)].map((match) => match[2]);
  const body = bindings
    .replace(declaration, "$1 $2")
    .replace(/^export \{.*$/m, "")
    // The loader that fetches the wasm is never called; Vite would emit the file that it names.
    .replace(/new URL\(.*import\.meta\.url\)/, "undefined");
  return `${body}\nreturn { ${names.join(", ")}, memory: initSync({ module }).memory };`;
}

/** The table of "keys" or of "presets", from the wasm itself. */
export function readTable(name) {
  const [bindings, wasm] = FILES.map((file) => readFileSync(file));
  return JSON.parse(new Function("module", asFunctionBody(bindings.toString()))(wasm)[name]());
}

/** The names of a key's properties: its own, and that in camel case. */
export function spellings({ name }) {
  return [...new Set([name, name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())])];
}
