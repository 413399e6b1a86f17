// Gives Vite the module "virtual:engine": pkg/core, with its wasm inside.
import { readFileSync } from "node:fs";
import { deflateAsync } from "@gfx/zopfli";
import { asFunctionBody, FILES, readTable, spellings } from "./engine.mjs";

const ID = "virtual:engine";

/** The value that turns a key's effect off, if it has one. */
function offValue({ words, min, max }) {
  if (words.includes("off")) return "off";
  return words.includes("0") || (min <= 0 && max >= 0) ? "0" : null;
}

async function readEngine(isForElement) {
  const whole = [readFileSync(FILES[0], "utf8"), readFileSync(FILES[1])];
  if (!isForElement) return whole;
  const helps = ["keys", "presets"].flatMap(readTable).map(({ help }) => help);
  return (await import("./prune.mjs")).pruned(...whole, helps);
}

/**
 * With `isForElement`, the wasm has only what the element calls.
 * @returns {import("vite").Plugin}
 */
export function enginePlugin({ isForElement = false } = {}) {
  return {
    name: "engine",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      for (const file of FILES) this.addWatchFile(file);
      const [bindings, wasm] = await readEngine(isForElement);
      const body = asFunctionBody(bindings);
      const keys = Object.fromEntries(
        readTable("keys").map((key) => [
          key.name,
          {
            off: offValue(key),
            spellings: spellings(key),
            isFreeText: key.tags.includes("freeText"),
          },
        ]),
      );
      // Base 64 hides the wasm's patterns from a server's gzip, so it is compressed first.
      // Zopfli's is plain DEFLATE, and a twentieth smaller than zlib's.
      const effort = isForElement
        ? { numiterations: 3, blocksplittingmax: 40 }
        : { numiterations: 1 };
      const deflated = Buffer.from(await deflateAsync(wasm, effort)).toString("base64");
      return `export const keys = ${JSON.stringify(keys)};
        export const deflatedWasm = "${deflated}";
        export function instantiate(module) { ${body} }`;
    },
  };
}
