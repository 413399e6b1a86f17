// Completes dist/licenses.md. Vite lists the JavaScript that it bundles, but not fonts or crates.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WASM_TARGET } from "../setup/compiler.mjs";
import { output, ROOT } from "../shell.mjs";

const NOTICES = join(ROOT, "dist/licenses.md");
const LICENSE_FILE = /^((un)?licen[cs]e|copying|copyright|notice)/i;

const PREFACE = `# Licenses

brownian-tree, and the libraries and fonts that are built into it. The wasm also holds parts of
Rust's standard library, copyright The Rust Project Contributors (MIT OR Apache-2.0).
Mediabunny is bundled unchanged; its source is the npm package of the version named below.
`;

const read = (...path) => readFileSync(join(...path), "utf8");

function fonts() {
  const { devDependencies } = JSON.parse(read(ROOT, "package.json"));
  return Object.keys(devDependencies)
    .filter((name) => name.startsWith("@fontsource"))
    .map((name) => join(ROOT, "node_modules", name))
    .map((folder) => ({ ...JSON.parse(read(folder, "package.json")), folder }));
}

function cargo(...args) {
  const options = { stdio: ["ignore", "pipe", "inherit"], maxBuffer: 2 ** 26 };
  const printed = output("cargo", [...args, "--quiet"], options);
  if (printed === undefined) throw new Error(`cargo ${args[0]} could not list the crates.`);
  return printed;
}

/** This crate, then those that are linked with it into the wasm. */
function crates() {
  const tree = cargo("tree", "--target", WASM_TARGET, "-enormal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version=1", "--filter-platform", WASM_TARGET),
  );
  return [...linked]
    .map((wanted) => packages.find(({ name, version }) => `${name} v${version}` === wanted))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function notice({ name, version, license, authors, repository, folder }) {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENSE_FILE.test(entry.name))
    .map((entry) => entry.name);
  // Where there is a choice we take MIT's terms, which are a tenth as long as Apache's.
  const takesMit = !/AND Apache|Apache\S* AND/.test(license) && files.some((f) => /mit/i.test(f));
  const texts = files
    .filter((file) => !(takesMit && /apache/i.test(file)))
    .map((file) => read(folder, file).trim());
  const credit = `By ${authors?.join(", ") || "its authors"}. Its terms are at ${repository}.`;
  const terms = texts.join("\n\n") || credit;
  return `## ${name} - ${version} (${license})\n\n${terms}\n`;
}

export function completeNotices() {
  const bundled = read(NOTICES).replace(/^.*?(?=^## )/ms, "");
  const others = [...crates(), ...fonts()].map(notice);
  writeFileSync(NOTICES, [PREFACE, ...others, bundled].join("\n"));
}
