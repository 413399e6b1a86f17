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
  #isFresh = false;

  /** What a person would type to install these packages. */
  commandFor(packages) {
    const { typed, asUser } = MANAGERS[this.name];
    return `${asUser ? "" : "sudo "}${typed} ${packages.join(" ")}`;
  }

  /** Tries to install packages. Whether it worked shows in what is there afterwards. */
  install(packages) {
    const { install, refresh } = MANAGERS[this.name];
    say(`Installing system packages: ${packages.join(", ")}`);
    // One dead source fails the refresh, though the others may have all that is needed.
    if (refresh && !this.#isFresh) this.#try(refresh);
    this.#isFresh = true;
    this.#try([...install, ...packages]);
  }

  #try(words) {
    const needsSudo = !MANAGERS[this.name].asUser && process.getuid() !== 0;
    // Sudo may ask for a password only where there is someone to type it.
    const sudo = process.stdin.isTTY ? ["sudo"] : ["sudo", "-n"];
    const [command, ...args] = needsSudo ? [...sudo, ...words] : words;
    try {
      run(command, args, { stdio: ["ignore", 2, 2] });
    } catch (error) {
      say(error.message);
    }
  }
}
