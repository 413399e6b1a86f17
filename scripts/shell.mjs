// Running other programs, for the set-up, build and test scripts.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const commandIn = (profile) =>
  resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", profile, "brownian-tree");

/** Where `cargo build --release` leaves the command, and where `cargo test` does. */
export const COMMAND = commandIn("release");
export const TEST_COMMAND = commandIn("debug");

export const WINDOWS = process.platform === "win32";

/** On Windows npm is a batch file, and the shell that it needs would split paths at spaces. */
function withoutShell(command, args) {
  if (command !== "npm") return [command, args];
  const beside = join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js");
  const script = [process.env.npm_execpath ?? "", beside].find(
    (path) => basename(path) === "npm-cli.js" && existsSync(path),
  );
  return script ? [process.execPath, [script, ...args]] : [command, args];
}

function spawn(command, args, { env, ...options }) {
  return spawnSync(...withoutShell(command, args), {
    cwd: ROOT,
    encoding: "utf8",
    env: { ...process.env, ...env },
    ...options,
  });
}

/** Runs a command in plain sight, and throws if it fails. Standard output stays free for results. */
export function run(command, args, options = {}) {
  const { status, signal, error } = spawn(command, args, { stdio: [0, 2, 2], ...options });
  if (error?.code === "ENOENT") throw new Error(`${command} is not installed.`);
  if (error) throw error;
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${signal ?? status}.`);
}

/** What a command prints, or undefined if it is missing or fails. */
export function output(command, args, options = {}) {
  const { status, stdout } = spawn(command, args, options);
  return status === 0 ? stdout.trim() : undefined;
}

/** Runs a program from node_modules/.bin, given as its script's path inside node_modules. */
export function runPackage(script, args, options) {
  run(process.execPath, [join(ROOT, "node_modules", script), ...args], options);
}

export const programFile = (program) => (WINDOWS ? `${program}.exe` : program);

export function findOnPath(program) {
  const file = programFile(program);
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
}

export function say(message) {
  console.error(`» ${message}`);
}

/** Throws unless Node's `version` is in package.json's range, which has only `^` and `>=`. */
export function checkNode(version) {
  const range = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).engines.node;
  const [major, minor] = version.split(".").map(Number);
  const fits = [...range.matchAll(/(\^|>=)(\d+)\.(\d+)/g)].some(([, sign, first, second]) =>
    major === Number(first) ? minor >= Number(second) : sign === ">=" && major > Number(first),
  );
  if (!fits) throw new Error(`Node ${version} will not do: Vite needs Node ${range}.`);
}

/** Runs a script's work, and turns a failure into one line and exit status 1. */
export async function main(work) {
  try {
    checkNode(process.versions.node);
    await work(process.argv.slice(2));
  } catch (error) {
    say(error.message);
    process.exit(1);
  }
}
