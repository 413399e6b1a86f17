// Finds or installs a Rust compiler that can build for WebAssembly.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { output, ROOT, say } from "../shell.mjs";
import { hasApt } from "./apt.mjs";
import { cached, findCached } from "./cache.mjs";
import { installDebianRust } from "./debian-rust.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";

const DEBIAN_RUST = "rustc-wasm";
// A firewall that drops packets would otherwise keep rustup waiting for good.
const RUSTUP_TIMEOUT_MS = 180_000;

function systemHasTarget() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

function rustupAddsTarget() {
  say(`Installing the ${WASM_TARGET} target with rustup`);
  output("rustup", ["target", "add", WASM_TARGET], { timeout: RUSTUP_TIMEOUT_MS });
  return systemHasTarget();
}

function debianCompiler() {
  if (!findCached(DEBIAN_RUST)) {
    if (!hasApt()) throw new Error(`Add Rust's ${WASM_TARGET} target, then try again.`);
    say("rustup could not add it; taking Debian's compiler instead");
  }
  const bin = join(
    cached(DEBIAN_RUST, (folder) => installDebianRust(folder, WASM_TARGET)),
    "bin",
  );
  const linker = join(output("rustc", ["--print", "target-libdir"]), "../bin/rust-lld");
  return {
    folders: [bin],
    env: { RUSTC: join(bin, "rustc"), CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker },
    clippyDriver: join(bin, "clippy-driver"),
  };
}

export function sysrootOf({ env }) {
  return output(env.RUSTC ?? "rustc", ["--print", "sysroot"]);
}

/** Throws unless Rust is installed, and as new as Cargo.toml asks. */
export function checkRust() {
  const found = output("rustc", ["--version"])?.split(" ")[1];
  if (!found)
    throw new Error("Rust is not installed. Get it from https://rustup.rs, then try again.");
  const least = readFileSync(join(ROOT, "Cargo.toml"), "utf8").match(/rust-version = "(.+)"/)[1];
  if (found.localeCompare(least, "en", { numeric: true }) < 0) {
    throw new Error(`Rust ${found} will not do: this needs ${least}. Run rustup update.`);
  }
}

/** The compiler: `folders` go first on PATH and `env` into cargo's environment. */
export function wasmCompiler() {
  checkRust();
  if (systemHasTarget() || (!findCached(DEBIAN_RUST) && rustupAddsTarget())) {
    return { folders: [], env: {} };
  }
  return debianCompiler();
}
