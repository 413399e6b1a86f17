// Installs programs with apt. Other systems are only told what is missing.
import { existsSync, readFileSync } from "node:fs";
import { run, say } from "../shell.mjs";

/** A machine that has just started may be running apt itself; a changed config file would ask. */
const APT = [
  ...["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "--yes"],
  ...["-oDPkg::Lock::Timeout=300", "-oDPkg::Options::=--force-confold", "--no-install-recommends"],
];

/** The `ID` of this Linux, such as `debian` or `ubuntu`, then those that it is like. */
export function distributions() {
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  const field = (name) => release.match(new RegExp(`^${name}="?([^"\\n]*)`, "m"))?.[1] ?? "";
  return [field("ID"), ...field("ID_LIKE").split(" ")];
}

/** Says what it will do, then tries it. Whether that worked shows in what is there afterwards. */
export function installPackages(groups) {
  // Sudo may ask for a password only where there is someone to type it.
  const sudo = process.stdin.isTTY ? ["sudo"] : ["sudo", "-n"];
  const apt = process.getuid() === 0 ? APT : [...sudo, ...APT];
  // One group at a time, so that a package that this system lacks does not hold up the others.
  const commands = [[...apt, "update"], ...groups.map((names) => [...apt, "install", ...names])];
  const lines = commands.map((words) => `\n    ${words.join(" ")}`).join("");
  say(`About to install the system packages ${groups.flat().join(", ")}, with:${lines}`);
  for (const [command, ...args] of commands) {
    try {
      run(command, args, { stdio: ["ignore", 2, 2] });
    } catch (error) {
      // Even one dead source fails an update, though the others may have all that is needed.
      say(error.message);
    }
  }
}
