// Installs what a check runs, and says what it has to do without.
import { output, run, say } from "../shell.mjs";
import { hasApt } from "./apt.mjs";
import { checkRust } from "./compiler.mjs";
import { PROGRAMS } from "./programs.mjs";
import { distributions, installPackages } from "./system.mjs";

const packagesOf = (program) => (hasApt() ? PROGRAMS[program].packages : []);

function adviceFor(program) {
  const packages = packagesOf(program).join(" ");
  return packages ? `sudo apt-get install ${packages}` : `install ${PROGRAMS[program].what}`;
}

function tryDownload(program) {
  try {
    PROGRAMS[program].download?.();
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
    .map(packagesOf)
    .filter((packages) => packages.length > 0);
  if (groups.length > 0) installPackages(groups);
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
