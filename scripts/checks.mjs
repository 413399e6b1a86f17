// The checks of the two tiers. Each has the programs that it `needs`, and a `run` that is given those
// that are missing. That returns what it skipped, as `Results` takes it.
import { availableParallelism } from "node:os";
import { buildSite } from "./build/site.mjs";
import { buildWasm, lintWasm, WASM_BUILDS } from "./build/wasm.mjs";
import { installNodeModules } from "./setup/node-modules.mjs";
import { installRustComponent } from "./setup/test-tools.mjs";
import { output, run, runPackage } from "./shell.mjs";

const PLAYWRIGHT = ["node_modules/@playwright/test/cli.js", "test"];
const VITEST = "node_modules/vitest/vitest.mjs";
const CARGO_TEST = ["test", "--quiet", "--locked"];

const forWantOf = ({ name, advice }) => `for want of ${name} (${advice})`;

/** The matches of `pattern` in what a command prints. */
function matchesIn(command, args, pattern) {
  const printed = output(command, args, { stdio: ["ignore", "pipe", 2] });
  if (printed === undefined) throw new Error(`${command} ${args.join(" ")} failed.`);
  return printed.match(pattern) ?? [];
}

let isBuilt = false;

/** The site, and the command that it is held to. Building that as Rust's tests do compiles it once. */
function buildProducts() {
  if (isBuilt) return;
  buildSite();
  run("cargo", [...CARGO_TEST, "--no-run", "--test", "command"]);
  isBuilt = true;
}

function deepRust(missing) {
  const skips = missing.map((program) => ({ why: forWantOf(program), name: program.name }));
  if (availableParallelism() < 2) skips.push({ why: "on one core", name: "several_cores" });
  const args = [...CARGO_TEST, "--tests", "--", "--ignored"];
  run("cargo", [...args, ...skips.map(({ name }) => `--skip=${name}`)]);
  const named = (name) => matchesIn("cargo", [...args, "--list", name], /^.*(?=: test$)/gm);
  return skips.map(({ why, name }) => ({ why, tests: named(name) }));
}

function deepUnit(missing) {
  buildProducts();
  const lacking = missing.map(({ name }) => `(?!.*@${name})`).join("");
  run(process.execPath, [VITEST, "run", ".deep.", "-t", `^${lacking}`]);
  const named = (name) =>
    matchesIn(process.execPath, [VITEST, "list", ".deep.", "-t", `@${name}`], /\S.* > .*$/gm);
  return missing.map((program) => ({ why: forWantOf(program), tests: named(program.name) }));
}

/** Runs Playwright with the `filter`, unless Chromium is among the `missing`. */
function browser(filter, missing) {
  const chromium = missing.find(({ name }) => name === "chromium");
  if (chromium) return [{ why: forWantOf(chromium), tests: "all" }];
  buildProducts();
  run(process.execPath, [...PLAYWRIGHT, ...filter]);
  const list = [...PLAYWRIGHT, "--list", "--pass-with-no-tests", "--grep"];
  const tagged = (name) => matchesIn(process.execPath, [...list, `@${name}`], /\S.* › .*$/gm);
  return missing.map((program) => ({ why: forWantOf(program), tests: tagged(program.name) }));
}

/** Quickest first, so that a slip shows early. */
export const QUICK = {
  rustfmt: {
    run() {
      installRustComponent("rustfmt", "fmt");
      run("cargo", ["fmt", "--check"]);
    },
  },
  biome: {
    run() {
      installNodeModules();
      runPackage("@biomejs/biome/bin/biome", ["check", "--error-on-warnings"]);
    },
  },
  clippy: {
    run() {
      installRustComponent("clippy", "clippy");
      run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
      Object.keys(WASM_BUILDS).forEach(lintWasm);
    },
  },
  tsc: {
    run() {
      installNodeModules();
      buildWasm();
      runPackage("typescript/bin/tsc", []);
    },
  },
  unit: {
    run() {
      buildProducts();
      run(process.execPath, [VITEST, "run", "--exclude", "**/*.deep.*"]);
    },
  },
  rust: { run: () => run("cargo", CARGO_TEST) },
  browser: { needs: ["chromium"], run: (missing) => browser(["--grep", "@quick"], missing) },
};

export const DEEP = {
  unit: { needs: ["admesh", "vpype"], run: deepUnit },
  rust: { needs: ["ffmpeg", "netpbm", "librsvg"], run: deepRust },
  browser: {
    needs: ["chromium", "firefox", "webkit", "ffmpeg", "poppler", "fonts"],
    run(missing) {
      const tags = ["quick", ...missing.map(({ name }) => name)];
      return browser(["--grep-invert", `@(${tags.join("|")})`], missing);
    },
  },
};
