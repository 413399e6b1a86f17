// npm test [-- CHECK...]: installs what is missing and runs every check, or those named.
import { buildSite } from "./build/site.mjs";
import { buildWasm, lintWasm, WASM_BUILDS } from "./build/wasm.mjs";
import { installNodeModules } from "./setup/node-modules.mjs";
import { installRustLinters, installSystemPackages } from "./setup/test-tools.mjs";
import { main, run, runPackage, say } from "./shell.mjs";

/** Quickest first, so that a slip shows early. */
const CHECKS = {
  rustfmt: () => run("cargo", ["fmt", "--check"]),
  biome: () => runPackage("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]),
  clippy() {
    run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
    Object.keys(WASM_BUILDS).forEach(lintWasm);
  },
  async tsc() {
    await buildWasm();
    runPackage("typescript/bin/tsc", []);
  },
  rust: () => run("cargo", ["test", "--locked"]),
  async browser() {
    run("cargo", ["build", "--locked", "--release"]);
    await buildSite();
    runPackage("@playwright/test/cli.js", ["test"]);
  },
};

await main(async (names) => {
  const all = Object.keys(CHECKS);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no check ${unknown}. There are: ${all.join(", ")}.`);
  installNodeModules();
  installRustLinters();
  installSystemPackages();
  for (const name of names.length > 0 ? names : all) {
    say(`Checking: ${name}`);
    const start = Date.now();
    await CHECKS[name]();
    say(`Passed: ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  }
});
