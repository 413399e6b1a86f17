// Compiles the crate to pkg/core (inside the element) and pkg/tools (loaded on demand by the page).
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, relative } from "node:path";
import { WASM_TARGET, wasmCompiler } from "../setup/compiler.mjs";
import { wasmTools } from "../setup/wasm-tools.mjs";
import { ROOT, run, runPackage, say } from "../shell.mjs";

/** Each build's cargo features, and the sources that it does not compile. */
export const WASM_BUILDS = {
  core: { features: [], ignores: /^src\/(main\.rs|cli|export|web\/tools)/ },
  tools: { features: ["--features", "export"], ignores: /^src\/(main\.rs|cli)/ },
};

const CARGO_HOME = process.env.CARGO_HOME || join(homedir(), ".cargo");

const RUST_FLAGS = [
  "-Ctarget-feature=+simd128",
  // Panic messages hold source paths, which would otherwise name this machine's folders.
  `--remap-path-prefix=${CARGO_HOME}=`,
];

// Only what every browser with SIMD128 has. Relaxed SIMD would make trees differ between machines.
const WASM_FEATURES = [
  "simd",
  "bulk-memory",
  "bulk-memory-opt",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
];

function cargoEnvironment(compiler, folders = []) {
  return {
    ...compiler.env,
    PATH: [...compiler.folders, ...folders, process.env.PATH].join(delimiter),
    CARGO_ENCODED_RUSTFLAGS: RUST_FLAGS.join("\x1f"),
  };
}

function digestOfInputs(name) {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
    .filter((path) => !WASM_BUILDS[name].ignores.test(path));
  const hash = createHash("sha256");
  for (const path of ["Cargo.toml", "Cargo.lock", "scripts/build/wasm.mjs", ...sources.sort()]) {
    hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

function compile(name, folder) {
  const compiler = wasmCompiler();
  const { folders, mode } = wasmTools();
  say(`Building pkg/${name}`);
  const output = ["--target", "web", "--out-dir", folder, "--no-pack", "--no-opt"];
  const features = ["--no-default-features", ...WASM_BUILDS[name].features];
  run("wasm-pack", ["--quiet", "build", "--mode", mode, ...output, "--", ...features], {
    env: cargoEnvironment(compiler, folders),
  });
  const wasm = join(folder, "brownian_tree_bg.wasm");
  const enable = WASM_FEATURES.map((feature) => `--enable-${feature}`);
  const strip = ["--strip-debug", "--strip-producers", "--strip-target-features"];
  runPackage("binaryen/bin/wasm-opt", [wasm, "-O3", ...enable, ...strip, "-o", wasm]);
}

/** Builds those of `names` whose sources have changed since they were last built. */
export function buildWasm(names = Object.keys(WASM_BUILDS)) {
  for (const name of names) {
    if (!(name in WASM_BUILDS)) throw new Error(`The builds are core and tools, not ${name}.`);
    const folder = join(ROOT, "pkg", name);
    const stamp = join(folder, "inputs.sha256");
    const digest = digestOfInputs(name);
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) continue;
    rmSync(stamp, { force: true });
    compile(name, folder);
    writeFileSync(stamp, digest);
  }
}

/** Runs clippy on one build and its unit tests, with warnings denied. */
export function lintWasm(name) {
  const compiler = wasmCompiler();
  const env = cargoEnvironment(compiler);
  const args = ["--target", WASM_TARGET, "--lib", "--tests", "--no-default-features"];
  args.push(...WASM_BUILDS[name].features);
  if (!compiler.clippyDriver) {
    run("cargo", ["clippy", ...args, "--", "-D", "warnings"], { env });
    return;
  }
  // `cargo clippy` would start rustup's driver, which cannot read another compiler's libraries.
  const driver = { RUSTC_WORKSPACE_WRAPPER: compiler.clippyDriver, CLIPPY_ARGS: "-Dwarnings" };
  run("cargo", ["check", ...args], { env: { ...env, ...driver } });
}
