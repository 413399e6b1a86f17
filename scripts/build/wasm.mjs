// Runs wasm-pack: for pkg/full as it comes, and for pkg/core, inside the element, without exports.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, relative } from "node:path";
import { sysrootOf, WASM_TARGET, wasmCompiler } from "../setup/compiler.mjs";
import { wasmTools } from "../setup/wasm-tools.mjs";
import { ROOT, run, say } from "../shell.mjs";

/** Each build's cargo features, and the sources that it does not compile. */
export const WASM_BUILDS = {
  core: {
    features: ["--no-default-features"],
    ignores: /^src\/(main\.rs|cli|export|trace|web\/(tools|trace))/,
  },
  full: { features: [], ignores: /^src\/(main\.rs|cli)/ },
};

const CARGO_HOME = process.env.CARGO_HOME || join(homedir(), ".cargo");
const RECIPE = ["Cargo.toml", "Cargo.lock", ".cargo/config.toml", "scripts/build/wasm.mjs"];

function cargoEnvironment(compiler, folders = []) {
  const PATH = [...compiler.folders, ...folders, process.env.PATH].join(delimiter);
  return { ...compiler.env, PATH };
}

/** Panic messages hold source paths, which would otherwise name the builder's folders. */
function anonymousPaths(compiler) {
  const remaps = [CARGO_HOME, sysrootOf(compiler)].map((path) => `--remap-path-prefix=${path}=`);
  return `--config=target.${WASM_TARGET}.rustflags=${JSON.stringify(remaps)}`;
}

function digestOfInputs(name) {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
    .filter((path) => !WASM_BUILDS[name].ignores.test(path) && !/\/tests(\/|\.rs)/.test(path));
  const hash = createHash("sha256");
  for (const path of [...RECIPE, ...sources.sort()]) {
    hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

function wasmPack(name, folder) {
  const compiler = wasmCompiler();
  const { folders, mode } = wasmTools();
  say(`Building pkg/${name}`);
  const output = ["--target", "web", "--out-dir", folder, "--no-pack"];
  const cargo = [...WASM_BUILDS[name].features, anonymousPaths(compiler)];
  run("wasm-pack", ["--quiet", "build", "--mode", mode, ...output, "--", ...cargo], {
    env: cargoEnvironment(compiler, folders),
  });
}

/** Builds those of `names` whose sources have changed since they were last built. */
export function buildWasm(names = Object.keys(WASM_BUILDS)) {
  for (const name of names) {
    if (!(name in WASM_BUILDS)) throw new Error(`The builds are core and full, not ${name}.`);
    const folder = join(ROOT, "pkg", name);
    const stamp = join(folder, "inputs.sha256");
    const digest = digestOfInputs(name);
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) continue;
    rmSync(folder, { recursive: true, force: true });
    wasmPack(name, folder);
    writeFileSync(stamp, digest);
  }
}

/** Runs clippy on one build and its unit tests, with warnings denied. */
export function lintWasm(name) {
  const compiler = wasmCompiler();
  const env = cargoEnvironment(compiler);
  const args = ["--target", WASM_TARGET, "--lib", "--tests", ...WASM_BUILDS[name].features];
  if (!compiler.clippyDriver) {
    run("cargo", ["clippy", ...args, "--", "-D", "warnings"], { env });
    return;
  }
  // `cargo clippy` would start rustup's driver, which cannot read another compiler's libraries.
  const driver = { RUSTC_WORKSPACE_WRAPPER: compiler.clippyDriver, CLIPPY_ARGS: "-Dwarnings" };
  run("cargo", ["check", ...args], { env: { ...env, ...driver } });
}
