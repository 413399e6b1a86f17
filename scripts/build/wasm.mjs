// Compiles the crate to pkg/core (inside the element) and pkg/tools (loaded on demand by the page).
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, relative } from "node:path";
import { sysrootOf, WASM_TARGET, wasmCompiler } from "../setup/compiler.mjs";
import { wasmTools } from "../setup/wasm-tools.mjs";
import { ROOT, run, say } from "../shell.mjs";
import { buildSmall, PAGE_ONLY } from "./small.mjs";

/** Each build's cargo features, and the sources that it does not compile. */
export const WASM_BUILDS = {
  core: { features: [], ignores: /^src\/(main\.rs|cli|export|web\/tools)/ },
  tools: { features: ["--features", "export"], ignores: /^src\/(main\.rs|cli)/ },
};

const CARGO_HOME = process.env.CARGO_HOME || join(homedir(), ".cargo");

function cargoEnvironment(compiler, folders = [], rustFlags = []) {
  // Panic messages hold source paths, which would otherwise name the builder's folders.
  const remaps = [CARGO_HOME, sysrootOf(compiler)].map((path) => `--remap-path-prefix=${path}=`);
  return {
    ...compiler.env,
    PATH: [...compiler.folders, ...folders, process.env.PATH].join(delimiter),
    CARGO_ENCODED_RUSTFLAGS: ["-Ctarget-feature=+simd128", ...remaps, ...rustFlags].join("\x1f"),
  };
}

function digestOfInputs(name) {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
    .filter((path) => !WASM_BUILDS[name].ignores.test(path));
  const hash = createHash("sha256");
  const recipe = ["wasm", "small", "optimize"].map((script) => `scripts/build/${script}.mjs`);
  for (const path of ["Cargo.toml", "Cargo.lock", ...recipe, ...sources.sort()]) {
    hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

function wasmPack(name, folder, compiler, { rustFlags = [], cargoArgs = [], env } = {}) {
  const { folders, mode } = wasmTools();
  const output = ["--target", "web", "--out-dir", folder, "--no-pack", "--no-opt"];
  const cargo = ["--no-default-features", ...WASM_BUILDS[name].features, ...cargoArgs];
  run("wasm-pack", ["--quiet", "build", "--mode", mode, ...output, "--", ...cargo], {
    env: { ...cargoEnvironment(compiler, folders, rustFlags), ...env },
  });
}

async function compile(name, folder) {
  const compiler = wasmCompiler();
  say(`Building pkg/${name}`);
  const build = (options) => wasmPack(name, folder, compiler, options);
  if (name === "core") buildSmall(compiler, build);
  else build();
  // Loaded late, since binaryen may have only just been installed.
  const { optimize } = await import("./optimize.mjs");
  const wasm = join(folder, "brownian_tree_bg.wasm");
  writeFileSync(wasm, optimize(readFileSync(wasm)));
  if (name === "core") {
    writeFileSync(join(folder, "element.wasm"), optimize(readFileSync(wasm), PAGE_ONLY));
  }
}

/** Builds those of `names` whose sources have changed since they were last built. */
export async function buildWasm(names = Object.keys(WASM_BUILDS)) {
  for (const name of names) {
    if (!(name in WASM_BUILDS)) throw new Error(`The builds are core and tools, not ${name}.`);
    const folder = join(ROOT, "pkg", name);
    const stamp = join(folder, "inputs.sha256");
    const digest = digestOfInputs(name);
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) continue;
    rmSync(stamp, { force: true });
    await compile(name, folder);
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
