// Debian's packages, unpacked into a folder. That needs no root, and leaves the system as it is.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { findOnPath, output, run, say } from "../shell.mjs";

export function hasApt() {
  return findOnPath("apt-get") !== undefined;
}

export function isInstalled(name) {
  return /^install ok installed/.test(output("dpkg", ["-s", name])?.split("Status: ")[1] ?? "");
}

/** The system's package sources, with lists of their own inside `folder`. */
export class Archive {
  #folder;
  #state;
  #options;

  constructor(folder) {
    this.#folder = folder;
    this.#state = join(folder, "apt");
    mkdirSync(join(this.#state, "partial"), { recursive: true });
    this.#options = [
      `-oDir::State::Lists=${this.#state}`,
      `-oDir::Cache=${this.#state}`,
      `-oAPT::Sandbox::User=${userInfo().username}`,
    ];
    say("Reading apt's package lists");
    // One dead source fails the update, though the others may have all that is needed.
    output("apt-get", [...this.#options, "update"]);
  }

  /** The packages that `name` depends on directly. */
  dependencies(name) {
    const args = [...this.#options, "depends", name];
    const listing = output("apt-cache", args, { env: { LC_ALL: "C" } }) ?? "";
    return [...listing.matchAll(/^\s+Depends: ([^<\s]+)/gm)].map((match) => match[1]);
  }

  /** Unpacks packages into the folder, and drops the lists. */
  unpack(names) {
    say(`Unpacking ${names.join(", ")}`);
    const cwd = this.#folder;
    run("apt-get", [...this.#options, "-qq", "download", ...names], { cwd });
    for (const archive of readdirSync(cwd).filter((file) => file.endsWith(".deb"))) {
      run("dpkg", ["-x", archive, "."], { cwd });
      rmSync(join(cwd, archive));
    }
    rmSync(this.#state, { recursive: true });
  }
}
