// npm test [-- CHECK...]: runs every check, or those named. Each installs what it needs.
import { buildSite } from "./build/site.mjs";
import { buildWasm, lintWasm, WASM_BUILDS } from "./build/wasm.mjs";
import { checkRust } from "./setup/compiler.mjs";
import { warnOfFirstRun } from "./setup/first-run.mjs";
import { installNodeModules } from "./setup/node-modules.mjs";
import { installRustComponent, provide } from "./setup/test-tools.mjs";
import { main, output, run, runPackage, say } from "./shell.mjs";

const PLAYWRIGHT = "node_modules/@playwright/test/cli.js";

/** What was left out, and why. */
const skipped = [];

/** Notes the tests that `listTests(program)` names for each missing program, and returns those. */
function doWithout(programs, listTests) {
  const missing = provide(programs);
  for (const { name, advice } of missing) {
    const tests = listTests(name).map((test) => `\n    ${test.trim()}`);
    skipped.push(`Skipped for want of ${name} (${advice})${tests.join("")}`);
  }
  return missing.map(({ name }) => name);
}

function rustTestsOf(program) {
  const listing = output("cargo", ["test", "--locked", "--tests", "--", "--list", program]);
  return listing?.match(/^.*(?=: test$)/gm) ?? [];
}

function browserTestsOf(program) {
  const filter = program === "chromium" ? [] : ["--grep", `@${program}`];
  const listing = output(process.execPath, [PLAYWRIGHT, "test", "--list", ...filter]);
  return listing?.match(/^.* › .*$/gm) ?? [];
}

/** Quickest first, so that a slip shows early. */
const CHECKS = {
  rustfmt() {
    installRustComponent("rustfmt", "fmt");
    run("cargo", ["fmt", "--check"]);
  },
  scripts: () =>
    run(process.execPath, ["--test", "--test-reporter=spec", "tests/scripts/setup.test.mjs"]),
  biome() {
    installNodeModules();
    runPackage("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]);
  },
  clippy() {
    installRustComponent("clippy", "clippy");
    run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
    Object.keys(WASM_BUILDS).forEach(lintWasm);
  },
  tsc() {
    installNodeModules();
    buildWasm();
    runPackage("typescript/bin/tsc", []);
  },
  rust() {
    checkRust();
    const missing = doWithout(["ffmpeg", "netpbm", "librsvg"], rustTestsOf);
    run("cargo", ["test", "--locked", "--", ...missing.map((name) => `--skip=${name}`)]);
  },
  browser() {
    buildSite();
    run("cargo", ["build", "--locked", "--release"]);
    if (doWithout(["chromium"], browserTestsOf).length > 0) return;
    const missing = doWithout(
      ["firefox", "webkit", "ffmpeg", "poppler", "fonts", "admesh", "vpype"],
      browserTestsOf,
    );
    const filter = missing.length > 0 ? ["--grep-invert", `@(${missing.join("|")})`] : [];
    run(process.execPath, [PLAYWRIGHT, "test", ...filter]);
  },
};

await main((names) => {
  const all = Object.keys(CHECKS);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no check ${unknown}. There are: ${all.join(", ")}.`);
  if (names.length === 0) warnOfFirstRun("target/debug", "10 to 25");
  for (const name of names.length > 0 ? names : all) {
    say(`Checking: ${name}`);
    const start = Date.now();
    CHECKS[name]();
    say(`Passed: ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  }
  skipped.forEach(say);
});
