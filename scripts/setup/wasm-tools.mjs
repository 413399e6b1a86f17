// Finds or installs wasm-pack and what it runs: prebuilt where they can be had, else from source.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { output, ROOT, say } from "../shell.mjs";
import { cached } from "./cache.mjs";
import { buildCrateProgram } from "./crate-program.mjs";

const WASM_PACK_VERSION = "0.15.1";
const PREBUILT_WASM_PACK = "node_modules/wasm-pack/binary";
// A firewall that drops packets would otherwise keep the download waiting for good.
const DOWNLOAD_TIMEOUT_MS = 90_000;

function installWasmPack(folder) {
  const options = { cwd: folder, timeout: DOWNLOAD_TIMEOUT_MS };
  const args = ["install", "--prefix", folder, "--no-save", "--ignore-scripts", "--dry-run=false"];
  output("npm", [...args, `wasm-pack@${WASM_PACK_VERSION}`], options);
  // The package's install script fetches the program, and npm 12 does not run those unasked.
  output(process.execPath, ["node_modules/wasm-pack/install.js"], options);
  if (output(join(folder, PREBUILT_WASM_PACK, "wasm-pack"), ["--version"])) return;
  say("No prebuilt wasm-pack is within reach; building it from source");
  rmSync(join(folder, "node_modules"), { recursive: true, force: true });
  buildCrateProgram(folder, "wasm-pack", WASM_PACK_VERSION, "wasm-pack");
}

/** The program has to be the very version of the crate that it writes bindings for. */
function wasmBindgenVersion() {
  const lock = readFileSync(join(ROOT, "Cargo.lock"), "utf8");
  return lock.match(/name = "wasm-bindgen"\s+version = "(.+)"/)[1];
}

/** The `folders` that must go first on PATH, and the `mode` in which to run wasm-pack. */
export function wasmTools() {
  // The npm package binaryen has a wasm-opt for every system.
  const folders = [join(ROOT, "node_modules/.bin")];
  if (output("wasm-pack", ["--version"]) !== `wasm-pack ${WASM_PACK_VERSION}`) {
    const home = cached(`wasm-pack-${WASM_PACK_VERSION}`, installWasmPack);
    const prebuilt = join(home, PREBUILT_WASM_PACK);
    // Where wasm-pack could be downloaded, it can download wasm-bindgen, and keeps it cached.
    if (existsSync(prebuilt)) return { folders: [prebuilt, ...folders], mode: "normal" };
    folders.push(join(home, "bin"));
  }
  const version = wasmBindgenVersion();
  if (output("wasm-bindgen", ["--version"]) !== `wasm-bindgen ${version}`) {
    const home = cached(`wasm-bindgen-${version}`, (folder) =>
      buildCrateProgram(folder, "wasm-bindgen-cli", version, "wasm-bindgen"),
    );
    folders.push(join(home, "bin"));
  }
  return { folders, mode: "no-install" };
}
