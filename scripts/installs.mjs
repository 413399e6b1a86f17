// npm run installs [-- WAY...]: installs the last commit as users would, and grows a pinned tree with each.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkRust } from "./setup/compiler.mjs";
import { main, output, ROOT, run, say } from "./shell.mjs";

const [PIN] = JSON.parse(readFileSync(join(ROOT, "tests/fixtures/pinned.json"), "utf8"));

const RUST_USER = `use brownian_tree::{Growth, Settings};
fn main() {
    let mut growth = Growth::new(&Settings::from_link(${JSON.stringify(PIN.link)}).unwrap());
    growth.finish();
    println!("{}", growth.tree().fingerprint());
}`;

const NODE_USER = `import { readFileSync } from "node:fs";
import "brownian-tree";
import { initSync, Simulation } from "brownian-tree/wasm";
const binary = new URL(import.meta.resolve("brownian-tree/wasm/brownian_tree_bg.wasm"));
initSync({ module: readFileSync(binary) });
const simulation = new Simulation(${JSON.stringify(PIN.link)});
while (!simulation.ended) simulation.step(Infinity);
console.log(simulation.fingerprint);`;

/** Makes the folder `name` in `parent`, with these files in it. */
function project(parent, name, files) {
  const folder = join(parent, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

function expectPin(user, fingerprint) {
  if (fingerprint !== PIN.fingerprint) {
    throw new Error(`${user} grew ${fingerprint ?? "nothing"}, and not ${PIN.fingerprint}.`);
  }
}

const printedIn = (cwd, command, ...args) =>
  output(command, args, { cwd, stdio: ["ignore", "pipe", "inherit"] });

function installWithNpm(scratch, source) {
  const files = { "package.json": '{ "private": true }', "main.mjs": NODE_USER };
  const cwd = project(scratch, "user", files);
  run("npm", ["install", source], { cwd });
  expectPin("The npm package", printedIn(cwd, process.execPath, "main.mjs"));
}

/** Each is given an empty folder, and a clone to install from. */
const WAYS = {
  crate(scratch, clone) {
    run("cargo", ["package", "--no-verify", "--target-dir", scratch], { cwd: clone });
    const packages = join(scratch, "package");
    const archive = readdirSync(packages).find((name) => name.endsWith(".crate"));
    run("tar", ["-xzf", join("package", archive)], { cwd: scratch });
    const crate = join(scratch, archive.replace(/\.crate$/, ""));

    // Without --locked, as users do: dependencies may then be newer than Cargo.lock has them.
    run("cargo", ["install", "--path", crate, "--root", scratch], { cwd: scratch });
    const summary = printedIn(
      scratch,
      join(scratch, "bin/brownian-tree"),
      PIN.link,
      "--format=json",
    );
    expectPin("The command", summary && JSON.parse(summary).fingerprint);

    const manifest = `package = { name = "user", edition = "2024" }
      bin = [{ name = "user", path = "main.rs" }]
      dependencies.brownian-tree = { path = ${JSON.stringify(crate)}, default-features = false }`;
    const user = project(scratch, "user", { "Cargo.toml": manifest, "main.rs": RUST_USER });
    expectPin("The library", printedIn(user, "cargo", "run"));
  },

  tarball(scratch, clone) {
    run("npm", ["pack", "--loglevel=warn", "--pack-destination", scratch], { cwd: clone });
    const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
    installWithNpm(scratch, join(scratch, tarball));
  },

  git: (scratch, clone) => installWithNpm(scratch, `git+${pathToFileURL(clone)}`),
};

await main((names) => {
  const all = Object.keys(WAYS);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no way ${unknown}. There are: ${all.join(", ")}.`);
  checkRust();
  for (const name of names.length > 0 ? names : all) {
    say(`Installing from: ${name}`);
    const scratch = mkdtempSync(join(tmpdir(), "brownian-tree-install-"));
    try {
      const clone = join(scratch, "clone");
      run("git", ["clone", "--quiet", ROOT, clone]);
      WAYS[name](scratch, clone);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
    say(`Passed: ${name}`);
  }
});
