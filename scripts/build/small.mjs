// What keeps dist/brownian-tree.js under 100 kB gzipped. None of it slows growth or changes a tree.
import { hasLibrarySource } from "../setup/compiler.mjs";
import { say } from "../shell.mjs";

/** Functions and `Simulation` members that the element never calls, and so leaves out. */
export const PAGE_ONLY = [
  ...["adjust", "controls", "growsLike", "keys", "palettes", "presets", "read"],
  ...["dimension", "gyrationCurve", "position"],
  ...["fit", "following", "pan", "setInsets", "zoom"],
];

/** Crates that run only while a link is read. */
const COLD_CRATES = ["miniz_oxide", "base32", "strsim", "percent-encoding"];

const STABLE = {
  // The hot loops are vectorised by hand; the compiler's own attempts only add 4 kB.
  rustFlags: [
    "-Cno-vectorize-loops",
    "-Cno-vectorize-slp",
    "-Cllvm-args=-unroll-runtime=false",
    "-Cllvm-args=-unroll-allow-partial=false",
  ],
  cargoArgs: COLD_CRATES.map((name) => `--config=profile.release.package.${name}.opt-level="s"`),
};

/**
 * Panic messages, and the formatting code that only they use, weigh 15 kB. Without them a panic
 * is a bare trap, and the command, given the same link, prints the message.
 */
const BARE_PANICS = {
  rustFlags: [...STABLE.rustFlags, "-Zunstable-options", "-Cpanic=immediate-abort"],
  cargoArgs: [
    ...STABLE.cargoArgs,
    "-Zbuild-std=std,panic_abort",
    "-Zbuild-std-features=optimize_for_size",
  ],
  env: { RUSTC_BOOTSTRAP: "1" },
};

/** Calls `build` with the smallest options that this compiler takes. */
export function buildSmall(compiler, build) {
  try {
    if (hasLibrarySource(compiler)) return build(BARE_PANICS);
  } catch {
    // These flags are unstable, and new in Rust 1.92. An error in the source shows again below.
  }
  say("Could not build without panic messages; keeping them, so the element will be larger");
  return build(STABLE);
}
