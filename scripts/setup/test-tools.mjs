// Installs what a check runs, and says what it has to do without.
import { output, run, runPackage, say } from "../shell.mjs";
import { checkRust } from "./compiler.mjs";
import { distributions, PackageManager } from "./package-manager.mjs";
import { PROGRAMS, packagesOf } from "./programs.mjs";

const manager = new PackageManager();

function packagesHere(program) {
  return manager.name ? packagesOf(program, [...distributions(), manager.name]) : [];
}

function adviceFor(program) {
  const [packages, { download }] = [packagesHere(program), PROGRAMS[program]];
  if (PROGRAMS[program].install) return "it needs Python 3.11 or later, with pip";
  if (packages.length > 0) return `install it with: ${manager.commandFor(packages)}`;
  return download ? `install it with: npx ${download.join(" ")}` : "this system has no package";
}

function tryDownload(program) {
  const [tool, ...args] = PROGRAMS[program].download ?? [];
  try {
    if (tool) runPackage(`${tool}/cli.js`, args);
    PROGRAMS[program].install?.();
  } catch (error) {
    say(error.message);
  }
}

/**
 * Installs those of `programs` that it can. Returns the rest, as `{name, advice}`.
 * Debian has them all, so in CI there a missing one is an error.
 */
export function provide(programs) {
  const absent = () => programs.filter((name) => !PROGRAMS[name].find());
  const groups = absent()
    .map(packagesHere)
    .filter((packages) => packages.length > 0);
  if (groups.length > 0) manager.install(groups);
  absent().forEach(tryDownload);
  const missing = absent().map((name) => ({ name, advice: adviceFor(name) }));
  if (process.env.CI && distributions()[0] === "debian") throwIfMissing(missing);
  return missing;
}

function throwIfMissing(missing) {
  const lines = missing.map(({ name, advice }) => `${name} is missing; ${advice}`);
  if (lines.length > 0) throw new Error(lines.join("\n"));
}

/** Installs `programs`, or throws. */
export function demand(programs) {
  throwIfMissing(provide(programs));
}

export function installRustComponent(component, subcommand) {
  checkRust();
  if (output("cargo", [subcommand, "--version"])) return;
  say(`Installing ${component} with rustup`);
  run("rustup", ["component", "add", component]);
}
