// npm test [-- CHECK...]: runs every check, or those named. It installs what they need.
import { availableParallelism } from "node:os";
import { buildSite } from "./build/site.mjs";
import { buildWasm, lintWasm, WASM_BUILDS } from "./build/wasm.mjs";
import { checkRust } from "./setup/compiler.mjs";
import { warnOfFirstRun } from "./setup/first-run.mjs";
import { installNodeModules } from "./setup/node-modules.mjs";
import { Results } from "./setup/results.mjs";
import { installRustComponent, provide } from "./setup/test-tools.mjs";
import { main, output, run, runPackage } from "./shell.mjs";

const PLAYWRIGHT = "node_modules/@playwright/test/cli.js";

/** The programs that a check's tests run. */
const NEEDS = {
  rust: ["ffmpeg", "netpbm", "librsvg"],
  browser: ["chromium", "firefox", "webkit", "ffmpeg", "poppler", "fonts", "admesh", "vpype"],
};

const forWantOf = ({ name, advice }) => `for want of ${name} (${advice})`;

/** The matches of `pattern` in what a command prints. */
function matchesIn(command, args, pattern) {
  const printed = output(command, args, { stdio: ["ignore", "pipe", 2] });
  if (printed === undefined) throw new Error(`${command} ${args.join(" ")} failed.`);
  return printed.match(pattern) ?? [];
}

const rustTests = (filter) =>
  matchesIn("cargo", ["test", "-q", "--locked", "--", "--list", filter], /^.*(?=: test$)/gm);

function browserTests(tag) {
  const args = [PLAYWRIGHT, "test", "--list", "--pass-with-no-tests", "--grep", `@${tag}`];
  return matchesIn(process.execPath, args, /\S.* › .*$/gm);
}

/**
 * Quickest first, so that a slip shows early. Each is given those of its programs that are missing,
 * and returns what it skipped, as `Results` takes it.
 */
const CHECKS = {
  rustfmt() {
    installRustComponent("rustfmt", "fmt");
    run("cargo", ["fmt", "--check"]);
  },
  scripts() {
    const reporters = Object.entries({ spec: "stderr", tap: "stdout" }).flatMap(([name, to]) => [
      `--test-reporter=${name}`,
      `--test-reporter-destination=${to}`,
    ]);
    const args = ["--test", ...reporters, "tests/scripts/setup.test.mjs"];
    const tests = matchesIn(process.execPath, args, /(?<=^ok \d+ - ).*(?= # SKIP)/gm);
    return [{ why: "on this system", tests }];
  },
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
  unit() {
    installNodeModules();
    buildWasm();
    runPackage("vitest/vitest.mjs", ["run"]);
  },
  rust(missing) {
    const skips = missing.map((program) => ({ why: forWantOf(program), name: program.name }));
    if (availableParallelism() < 2) skips.push({ why: "on one core", name: "several_cores" });
    run("cargo", ["test", "--locked", "--", ...skips.map(({ name }) => `--skip=${name}`)]);
    return [
      ...skips.map(({ why, name }) => ({ why, tests: rustTests(name) })),
      { why: "on this system", tests: rustTests("--ignored") },
    ];
  },
  browser(missing) {
    const chromium = missing.find(({ name }) => name === "chromium");
    if (chromium) return [{ why: forWantOf(chromium), tests: "all" }];
    buildSite();
    run("cargo", ["build", "--locked", "--release"]);
    const tags = missing.map(({ name }) => name).join("|");
    run(process.execPath, [PLAYWRIGHT, "test", ...(tags ? ["--grep-invert", `@(${tags})`] : [])]);
    return missing.map((tool) => ({ why: forWantOf(tool), tests: browserTests(tool.name) }));
  },
};

/** Installs for all the checks at once, so that there is one list and one request for a password. */
function provideFor(checks) {
  const programs = new Set(checks.flatMap((check) => NEEDS[check] ?? []));
  if (programs.size > 0) checkRust();
  // Playwright knows of one more place for Chromium, and can download it.
  if (programs.has("chromium")) installNodeModules();
  return provide([...programs]);
}

await main((names) => {
  const all = Object.keys(CHECKS);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no check ${unknown}. There are: ${all.join(", ")}.`);
  if (names.length === 0) warnOfFirstRun("target/debug", "10 to 25");
  const checks = names.length > 0 ? names : all;
  const missing = provideFor(checks);
  const results = new Results(checks);
  for (const check of checks) {
    const lacking = missing.filter(({ name }) => NEEDS[check]?.includes(name));
    if (!results.record(check, () => CHECKS[check](lacking))) break;
  }
  if (!results.sumUp()) process.exitCode = 1;
});
