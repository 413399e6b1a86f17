// Leaves out of the element's engine all that only the studio uses, as a bundler does for scripts.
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
const PLUMBING = /^__|_new$|^memory$/;

/** What the element's source names of `engine`, an `editor` or a `simulation`, as wasm exports it. */
function calledInSource() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => /(?<!\.test)\.ts$/.test(name))
      .map((name) => readFileSync(join(ROOT, folder, name), "utf8")),
  );
  const calls = [...files.join().matchAll(/\b(engine|editor|simulation)\??\.(\w+)/g)];
  return new Set(calls.map(([, owner, name]) => (owner === "engine" ? name : `${owner}_${name}`)));
}

/** A method or a function of wasm-bindgen's, from its first line to its closing brace. */
const BINDING = /^(?:( {4})(?:get )?|export function )\w+\(.*\{\n(?:\1 .*\n)*\1\}\n/gm;

/** Zeros compress to nothing, and leave all other data at its address. */
function blank(wasm, texts) {
  for (const text of texts) {
    const at = wasm.indexOf(text);
    if (at >= 0) wasm.fill(0, at, at + Buffer.byteLength(text));
  }
  return wasm;
}

/** The `bindings` and their `wasm` without what the element never calls, or these `texts` of the studio's. */
export function pruned(bindings, wasm, texts) {
  const called = calledInSource();
  const unused = WebAssembly.Module.exports(new WebAssembly.Module(wasm))
    .map(({ name }) => name)
    .filter((name) => !PLUMBING.test(name) && !called.has(name));
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  for (const name of unused) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements"]);
  const isUnused = (binding) => unused.some((name) => binding.includes(`wasm.${name}(`));
  return [
    bindings.replace(BINDING, (binding) => (isUnused(binding) ? "" : binding)),
    blank(Buffer.from(module.emitBinary()), texts),
  ];
}
