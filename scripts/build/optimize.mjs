// Binaryen's optimiser, the library behind wasm-opt.
import binaryen from "binaryen";

// Only what every browser with SIMD128 has. Relaxed SIMD would make trees differ between machines.
const FEATURES = [
  "SIMD128",
  "BulkMemory",
  "BulkMemoryOpt",
  "CallIndirectOverlong",
  "Multivalue",
  "MutableGlobals",
  "NontrappingFPToInt",
  "ReferenceTypes",
  "SignExt",
].reduce((all, name) => all | binaryen.Features[name], 0);

/** The module optimised, and without the functions and `Simulation` members named in `unused`. */
export function optimize(wasm, unused = []) {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  for (const name of unused) {
    module.removeExport(name);
    module.removeExport(`simulation_${name}`);
  }
  // The compiler has done the inlining that pays, so shrinking costs no measurable speed.
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(2);
  // The first kilobyte is the far end of the stack, which only an overflow would reach.
  binaryen.setLowMemoryUnused(true);
  binaryen.setZeroFilledMemory(true);
  module.optimize();
  module.runPasses(["strip-debug", "strip-producers", "strip-target-features"]);
  if (!module.validate()) throw new Error("The wasm uses a feature that some browsers lack.");
  const optimized = module.emitBinary();
  module.dispose();
  return optimized;
}
