// Gives Vite the module "virtual:engine": pkg/core, with its wasm inside.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import zopfli from "@gfx/zopfli";
import { splitWasm } from "../../www/player/wasm-streams.ts";
import { ROOT } from "../shell.mjs";
import { PAGE_ONLY } from "./small.mjs";

const ID = "virtual:engine";
const FILES = ["brownian_tree.js", "brownian_tree_bg.wasm", "element.wasm"].map((name) =>
  join(ROOT, "pkg/core", name),
);

/**
 * The body of a function of `module` that returns an instance's bindings, those in `unused` aside.
 * wasm-bindgen's own module holds one instance for good; the player needs another after a panic.
 */
function asFunctionBody(bindings, unused = []) {
  const declaration = /^export (class|function) (\w+)/gm;
  const names = [...bindings.matchAll(declaration)].map((match) => match[2]);
  // Bundlers drop unused functions, but not unused methods.
  const unusedMethod = new RegExp(`^ {4}(get )?(${unused.join("|")})\\(.*?^ {4}}$`, "gms");
  const body = (unused.length > 0 ? bindings.replace(unusedMethod, "") : bindings)
    .replace(declaration, "$1 $2")
    .replace(/^export \{.*$/m, "")
    // The loader that fetches the wasm is never called; Vite would emit the file that it names.
    .replace(/new URL\(.*import\.meta\.url\)/, "undefined");
  const used = names.filter((name) => !unused.includes(name));
  return `${body}\nreturn { ${used.join(", ")}, memory: initSync({ module }).memory };`;
}

/** Only the page's panels show help. Blanked where it lies, it deflates to nothing. */
function blankHelp(wasm, entries) {
  for (const { help } of entries) {
    const at = wasm.indexOf(help);
    if (at >= 0) wasm.fill(" ", at, at + Buffer.byteLength(help));
  }
}

/** Zopfli writes the same format as zlib, 7% smaller and many times more slowly. */
const deflateTightly = (bytes) => zopfli.deflateAsync(bytes, { numiterations: 15 });

/**
 * With `elementOnly`, the module lacks what only the full page uses.
 * @returns {import("vite").Plugin}
 */
export function enginePlugin({ elementOnly }) {
  return {
    name: "engine",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      for (const file of FILES) this.addWatchFile(file);
      const [script, wholeWasm, elementWasm] = FILES.map((file) => readFileSync(file));
      const bindings = script.toString();
      const whole = new Function("module", asFunctionBody(bindings))(wholeWasm);
      const keys = JSON.parse(whole.keys());
      blankHelp(elementWasm, [...keys, ...JSON.parse(whole.presets())]);
      // Base 64 hides the wasm's patterns from a server's gzip, so it is compressed first.
      const streams = [];
      for (const stream of splitWasm(elementOnly ? elementWasm : wholeWasm)) {
        const deflated = elementOnly ? await deflateTightly(stream) : deflateRawSync(stream);
        streams.push(Buffer.from(deflated).toString("base64"));
      }
      return `export const keyNames = ${JSON.stringify(keys.map((key) => key.name))};
        export const deflatedStreams = ${JSON.stringify(streams)};
        export function instantiate(module) {
          ${asFunctionBody(bindings, elementOnly ? PAGE_ONLY : [])}
        }`;
    },
  };
}
