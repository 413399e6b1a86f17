// Running other programs, for the set-up, build and test scripts.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const WINDOWS = process.platform === "win32";

function spawn(command, args, { env, ...options }) {
  return spawnSync(command, args, {
    cwd: ROOT,
    encoding: "utf8",
    env: { ...process.env, ...env },
    // On Windows npm is a batch file, which only a shell can start.
    shell: WINDOWS && command === "npm",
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

export function findOnPath(program) {
  const file = WINDOWS ? `${program}.exe` : program;
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
}

export function say(message) {
  console.error(`» ${message}`);
}

/** Runs a script's work, and turns a failure into one line and exit status 1. */
export async function main(work) {
  try {
    await work(process.argv.slice(2));
  } catch (error) {
    say(error.message);
    process.exit(1);
  }
}
