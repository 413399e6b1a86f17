// The set-up scripts, on systems that lack things.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "vitest";
import { distributions } from "../../scripts/setup/system.mjs";
import { checkNode, output, ROOT, WINDOWS } from "../../scripts/shell.mjs";

const NEEDS_SH = { skip: WINDOWS };
/** Elsewhere, browsers are also found off the PATH. */
const NEEDS_LINUX = { skip: process.platform !== "linux" };

function scratch(context) {
  const folder = mkdtempSync(join(tmpdir(), "brownian tree "));
  context.onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: 0o755 });
  }
}

/** Stand-ins for what a check builds, downloads or runs with Node. */
const MOCK_FILES = {
  "package-lock.json": '{ "packages": {} }',
  "scripts/build/site.mjs": "export function buildSite() {}",
  "node_modules/package.json": "{}",
  "node_modules/playwright/cli.js": "process.exit(1)",
  "node_modules/playwright-core/index.js": 'exports.chromium = { executablePath: () => "" }',
  "node_modules/@playwright/test/cli.js": `if (process.argv.includes("--list"))
    console.log("  a.spec.ts › " + process.argv.at(-1) + "\\n  a.spec.ts › needs all")`,
  "not-root.cjs": "process.getuid = () => 1000",
};

const MOCK_RUST = {
  rustc: "echo rustc 1.99.0",
  cargo: `case "$*" in
    *--list*) echo "png::read_by_$8: test";;
    *) echo "cargo $*";;
  esac`,
};

const READERS = { ffmpeg: "", ffprobe: "", "rsvg-convert": "", pngtopam: "", pamtable: "" };

/**
 * Runs `npm test -- checks` as an ordinary user, in a copy of the scripts, with nothing on PATH but
 * Rust's stand-ins and these shell scripts.
 */
function checkWith(context, checks, programs = {}, env = {}) {
  const cwd = scratch(context);
  for (const path of ["scripts", "package.json", "Cargo.toml"]) {
    cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
  }
  const scripts = Object.entries({ ...MOCK_RUST, ...programs }).map(([name, script]) => [
    `bin/${name}`,
    `#!/bin/sh\n${script}\n`,
  ]);
  writeFiles(cwd, { ...MOCK_FILES, ...Object.fromEntries(scripts) });
  const args = ["--require", "./not-root.cjs", "scripts/test.mjs", ...checks.split(" ")];
  const places = { PATH: join(cwd, "bin"), BROWNIAN_TREE_CACHE: join(cwd, "cache") };
  return spawnSync(process.execPath, args, { cwd, env: { ...places, ...env }, encoding: "utf8" });
}

test("every npm script starts before any package is installed", (context) => {
  const cwd = scratch(context);
  for (const path of ["scripts", "tests/fixtures"]) {
    cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
  }
  // No Node is this new, so each script loads its modules and then stops.
  writeFileSync(join(cwd, "package.json"), '{ "engines": { "node": ">=999.0" } }');
  const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = Object.values(scripts).flatMap((line) => line.match(/scripts\/\S+/) ?? []);
  assert.ok(entries.includes("scripts/test.mjs"));
  for (const entry of new Set(entries)) {
    const { stderr } = spawnSync(process.execPath, [entry], { cwd, encoding: "utf8" });
    assert.match(stderr, /^» Node .* will not do/, entry);
  }
});

test("versions of Node that Vite refuses are refused by name", () => {
  for (const version of ["20.19.0", "20.20.2", "22.12.0", "23.0.0", "26.1.0"]) checkNode(version);
  for (const version of ["18.20.0", "20.18.3", "21.7.3", "22.0.0", "22.11.0"]) {
    assert.throws(() => checkNode(version), new RegExp(`Node ${version}.*22\\.12`));
  }
});

test("so is an old Rust", NEEDS_SH, (context) => {
  const { status, stderr } = checkWith(context, "rust", { rustc: "echo rustc 1.85.1" });
  assert.equal(status, 1);
  assert.match(stderr, /Rust 1\.85\.1 will not do/);
});

test("a tool is built though its newest dependency needs a newer Rust", (context) => {
  const home = scratch(context);
  const publish = (name, version, more, sources) =>
    writeFiles(join(home, "crates", `${name}-${version}`), {
      ".cargo-checksum.json": '{ "files": {} }',
      "Cargo.toml": `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2024"\n${more}`,
      "src/lib.rs": `pub const VERSION: &str = "${version}";`,
      ...sources,
    });
  publish("part", "1.0.0", "");
  publish("part", "1.1.0", 'rust-version = "1.999"');
  publish("tool-cli", "2.0.0", '[dependencies]\npart = "1"', {
    "src/bin/tool.rs": 'fn main() { println!("{}", part::VERSION) }',
  });
  writeFiles(home, {
    "config.toml": `source.crates-io.replace-with = "mock"
      source.mock.directory = ${JSON.stringify(join(home, "crates"))}`,
  });

  const folder = scratch(context);
  const build = `import { buildCrateProgram } from "./scripts/setup/crate-program.mjs";
    buildCrateProgram(process.argv[1], "tool-cli", "2.0.0", "tool");`;
  const args = ["--input-type=module", "--eval", build, folder];
  const env = { ...process.env, CARGO_HOME: home };
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    env,
    encoding: "utf8",
  });
  assert.equal(status, 0, stderr);
  assert.equal(output(join(folder, "bin/tool"), []), "1.0.0");
  assert.deepEqual(readdirSync(folder), ["bin"]);
});

test("npm takes a path with spaces", (context) => {
  const folder = scratch(context);
  writeFileSync(join(folder, "package.json"), '{ "name": "spaced" }');
  assert.equal(output("npm", ["pkg", "get", "name", "--prefix", folder]), '"spaced"');
});

test("tests whose reader cannot be installed are skipped by name", NEEDS_SH, (context) => {
  const programs = { ffmpeg: "", ffprobe: "", "rsvg-convert": "" };
  const { status, stderr } = checkWith(context, "--deep rust", programs);
  assert.equal(status, 0);
  assert.match(stderr, /cargo test .* -- --ignored --skip=netpbm\n/);
  assert.match(stderr, /netpbm \(install netpbm\):\n +png::read_by_netpbm\n/);
  assert.match(stderr, /» Passed in part: rust \(\d+ s, 1 skipped\)\n/);
  assert.match(stderr, /» Passed in part: rust\.\n$/);

  const inCi = checkWith(context, "--deep rust", programs, { CI: "true" });
  assert.equal(inCi.status, distributions()[0] === "debian" ? 1 : 0);
});

test("the quick tier needs no program but Chromium", NEEDS_SH, (context) => {
  const { stderr } = checkWith(context, "rustfmt rust browser", { chromium: "" }, { CI: "true" });
  assert.doesNotMatch(stderr, /install/i);
  assert.match(stderr, /» Passed: rustfmt, rust, browser\.\n$/);
});

test("a check of which nothing ran is never said to have passed", NEEDS_LINUX, (context) => {
  const alone = checkWith(context, "browser");
  assert.equal(alone.status, 1);
  assert.doesNotMatch(alone.stderr, /Passed/);
  assert.match(alone.stderr, /browser for want of chromium .*\n +every test\n/);

  const { status, stderr } = checkWith(context, "rustfmt browser");
  assert.equal(status, 0);
  assert.match(stderr, /» Skipped: browser \(\d+ s, no test ran\)\n/);
  assert.match(stderr, /» Passed: rustfmt\. Skipped: browser\.\n$/);
});

test("a browser test that lacks several programs counts once", NEEDS_LINUX, (context) => {
  const { stderr } = checkWith(context, "--deep browser", { ...READERS, chromium: "" });
  assert.match(stderr, /» Passed in part: browser \(\d+ s, 5 skipped\)\n/);
  assert.match(stderr, /for want of firefox .*\n +a\.spec\.ts › @firefox\n/);
});

test("a failed run ends with what was skipped, not run and failed", NEEDS_LINUX, (context) => {
  const cargo = `[ "$*" != "fmt --check" ] || exit 1\n${MOCK_RUST.cargo}`;
  const { status, stderr } = checkWith(context, "browser rustfmt clippy", { cargo });
  assert.equal(status, 1);
  assert.match(stderr, /every test\n» Skipped: browser\. Not run: clippy\. Failed: rustfmt\.\n$/);
});

test("every package and command is announced before the first sudo", NEEDS_LINUX, (context) => {
  const programs = { "apt-get": "", sudo: 'echo "ran: sudo $*"' };
  const { stderr } = checkWith(context, "--deep rust browser", programs);
  const announced = stderr.slice(0, stderr.indexOf("ran: "));
  assert.match(announced, /system packages ffmpeg, netpbm, .*fonts-noto-color-emoji, with:\n/);
  assert.deepEqual(announced.match(/(?<=^ +)sudo .*/gm), stderr.match(/(?<=^ran: ).*/gm));
});

test("the crates that decide a tree's bits are held to the locked versions", () => {
  const [manifest, lock] = ["toml", "lock"].map((end) =>
    readFileSync(`${ROOT}Cargo.${end}`, "utf8"),
  );
  for (const name of ["libm", "rand", "rand_xoshiro", "wide", "xxhash-rust"]) {
    const version = manifest.match(new RegExp(`^${name} = .*"=(.+?)"`, "m"))?.[1];
    assert.ok(lock.includes(`name = "${name}"\nversion = "${version}"`), name);
  }
});
