// Keeps node_modules in step with package-lock.json.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, say } from "../shell.mjs";

function versionOf(folder) {
  const manifest = join(ROOT, folder, "package.json");
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version : undefined;
}

export function installNodeModules() {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  const upToDate = Object.entries(packages).every(
    ([folder, { version, optional }]) => optional || versionOf(folder) === version,
  );
  if (upToDate) return;
  say("Installing npm packages");
  // Without --ignore-scripts, npm would start this package's own build from within itself.
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--dry-run=false"]);
}
