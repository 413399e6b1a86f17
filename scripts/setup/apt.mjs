// Debian's packages: installed for the tests, or only unpacked for the compiler.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findOnPath, output, run, say } from "../shell.mjs";

let listsAreFresh = false;

export function hasApt() {
  return findOnPath("apt-get") !== undefined;
}

/** A machine that has just started may be running apt itself; a changed config file would ask. */
const UNATTENDED = ["-qq", "-oDPkg::Lock::Timeout=300", "-oDPkg::Options::=--force-confold"];

function aptGetAsRoot(args) {
  const command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", ...UNATTENDED, ...args];
  const options = { stdio: ["ignore", 2, 2] };
  if (process.getuid() === 0) return run("env", command, options);
  // Sudo may ask for a password only where there is someone to type it.
  run("sudo", [...(process.stdin.isTTY ? [] : ["-n"]), "env", ...command], options);
}

export function refreshLists() {
  if (listsAreFresh) return;
  say("Updating apt's package lists");
  try {
    aptGetAsRoot(["update"]);
  } catch (error) {
    // One dead source fails the update, though the others may have all that is needed.
    say(`${error.message} Going on with the lists that there are.`);
  }
  listsAreFresh = true;
}

export function isInstalled(name) {
  return /^install ok installed/.test(output("dpkg", ["-s", name])?.split("Status: ")[1] ?? "");
}

export function install(names) {
  refreshLists();
  say(`Installing system packages: ${names.join(", ")}`);
  aptGetAsRoot(["install", "--yes", "--no-install-recommends", ...names]);
}

/** The packages that `name` depends on directly. */
export function dependencies(name) {
  const listing = output("apt-cache", ["depends", name], { env: { LC_ALL: "C" } }) ?? "";
  return [...listing.matchAll(/^\s+Depends: ([^<\s]+)/gm)].map((match) => match[1]);
}

/** Unpacks packages into `folder`, leaving the system as it is. */
export function unpack(names, folder) {
  say(`Unpacking ${names.join(", ")}`);
  run("apt-get", ["-qq", "-o", "APT::Sandbox::User=root", "download", ...names], { cwd: folder });
  for (const archive of readdirSync(folder).filter((file) => file.endsWith(".deb"))) {
    run("dpkg", ["-x", archive, "."], { cwd: folder });
    rmSync(join(folder, archive));
  }
}
