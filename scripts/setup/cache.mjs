// Tools live outside the checkout, so every clone shares them and `git clean` spares them.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { say } from "../shell.mjs";

const CACHE = resolve(
  process.env.BROWNIAN_TREE_CACHE ||
    join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "brownian-tree"),
);

/** The folder of a tool, if it has been installed. */
export function findCached(name) {
  const folder = join(CACHE, name);
  return existsSync(folder) ? folder : undefined;
}

/**
 * The folder of a tool, which `install(folder)` fills the first time.
 * It gets its name last, so an interrupted install is never taken for a finished one.
 */
export function cached(name, install) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  say(`Installing ${name} into ${CACHE}`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}.partial-`);
  try {
    install(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
