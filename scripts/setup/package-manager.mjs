// The system's own way to install a program.
import { existsSync, readFileSync } from "node:fs";
import { findOnPath, run, say } from "../shell.mjs";

/** A machine that has just started may be running apt itself; a changed config file would ask. */
const APT = [
  ...["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "--yes"],
  ...["-oDPkg::Lock::Timeout=300", "-oDPkg::Options::=--force-confold", "--no-install-recommends"],
];

/** For each manager: what a person types, what runs unattended, and whether that needs root. */
const MANAGERS = {
  "apt-get": {
    typed: "apt-get install",
    install: [...APT, "install"],
    refresh: [...APT, "update"],
  },
  dnf: { typed: "dnf install", install: ["dnf", "install", "--assumeyes"] },
  pacman: { typed: "pacman -S", install: ["pacman", "-S", "--needed", "--noconfirm"] },
  zypper: { typed: "zypper install", install: ["zypper", "--non-interactive", "install"] },
  apk: { typed: "apk add", install: ["apk", "add"] },
  brew: { typed: "brew install", install: ["brew", "install"], asUser: true },
  winget: {
    typed: "winget install",
    install: ["winget", "install", "--exact", "--silent", "--disable-interactivity"],
    asUser: true,
  },
};

/** The manager to name where none is installed. */
const USUAL = { darwin: "brew", win32: "winget" };

/** The `ID` of this Linux, such as `debian` or `ubuntu`, then those that it is like. */
export function distributions() {
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  const field = (name) => release.match(new RegExp(`^${name}="?([^"\\n]*)`, "m"))?.[1] ?? "";
  return [field("ID"), ...field("ID_LIKE").split(" ")];
}

export class PackageManager {
  /** Undefined on a system that has none that we know. */
  name = Object.keys(MANAGERS).find(findOnPath) ?? USUAL[process.platform];

  /** What a person would type to install these packages. */
  commandFor(packages) {
    const { typed, asUser } = MANAGERS[this.name];
    return `${asUser ? "" : "sudo "}${typed} ${packages.join(" ")}`;
  }

  /** Says what it will do, then tries it. Whether that worked shows in what is there afterwards. */
  install(groups) {
    const { install, refresh, asUser } = MANAGERS[this.name];
    // Sudo may ask for a password only where there is someone to type it.
    const sudo = process.stdin.isTTY ? ["sudo"] : ["sudo", "-n"];
    const prefix = asUser || process.getuid() === 0 ? [] : sudo;
    // One group at a time, so that a package that this system lacks does not hold up the others.
    const steps = [...(refresh ? [refresh] : []), ...groups.map((names) => [...install, ...names])];
    const commands = steps.map((words) => [...prefix, ...words]);
    const lines = commands.map((words) => `\n    ${words.join(" ")}`).join("");
    say(`About to install the system packages ${groups.flat().join(", ")}, with:${lines}`);
    for (const [command, ...args] of commands) {
      try {
        run(command, args, { stdio: ["ignore", 2, 2] });
      } catch (error) {
        // Even one dead source fails a refresh, though the others may have all that is needed.
        say(error.message);
      }
    }
  }
}
