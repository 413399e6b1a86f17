// The set-up scripts, on systems that lack things.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { distributions } from "../../scripts/setup/package-manager.mjs";
import { packagesOf } from "../../scripts/setup/programs.mjs";
import { checkNode, output, ROOT, WINDOWS } from "../../scripts/shell.mjs";

const NEEDS_SH = { skip: WINDOWS && "needs a Unix shell" };

function scratch(context) {
  const folder = mkdtempSync(join(tmpdir(), "brownian tree "));
  context.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs `npm test -- check` with nothing on PATH but Rust's stand-ins and these shell scripts. */
function checkWith(context, check, programs = {}, env = {}) {
  const PATH = scratch(context);
  const rust = {
    rustc: "echo rustc 1.99.0",
    cargo: 'case "$*" in *--list*) echo "png::read_by_$6: test";; *) echo "cargo $*";; esac',
  };
  for (const [name, script] of Object.entries({ ...rust, ...programs })) {
    writeFileSync(join(PATH, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const options = { cwd: ROOT, env: { PATH, ...env }, encoding: "utf8" };
  return spawnSync(process.execPath, ["scripts/test.mjs", check], options);
}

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

test("npm takes a path with spaces", (context) => {
  const folder = scratch(context);
  writeFileSync(join(folder, "package.json"), '{ "name": "spaced" }');
  assert.equal(output("npm", ["pkg", "get", "name", "--prefix", folder]), '"spaced"');
});

test("a check asks only for what it needs", NEEDS_SH, (context) => {
  const { status, stderr } = checkWith(context, "rustfmt", {}, { CI: "true" });
  assert.equal(status, 0);
  assert.match(stderr, /cargo fmt --check/);
  assert.doesNotMatch(stderr, /Installing/);
});

test("tests whose reader cannot be installed are skipped by name", NEEDS_SH, (context) => {
  const programs = { dnf: "exit 1", sudo: "exit 1", ffmpeg: "", ffprobe: "", "rsvg-convert": "" };
  const { status, stderr } = checkWith(context, "rust", programs);
  assert.equal(status, 0);
  assert.match(stderr, /cargo test --locked -- --skip=netpbm\n/);
  assert.match(stderr, /netpbm .*sudo dnf install netpbm-progs\)\n +png::read_by_netpbm\n/);

  const inCi = checkWith(context, "rust", programs, { CI: "true" });
  assert.equal(inCi.status, distributions()[0] === "debian" ? 1 : 0);
});

test("packages go by distribution before manager", () => {
  assert.deepEqual(packagesOf("firefox", ["debian", "apt-get"]), ["firefox-esr"]);
  assert.deepEqual(packagesOf("firefox", ["pop", "ubuntu", "debian", "apt-get"]), ["firefox"]);
  assert.deepEqual(packagesOf("webkit", ["", "brew"]), []);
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
