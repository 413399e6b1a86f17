// vpype, the plotter toolkit, with the Shapely that it brings. No system has a package of it.
import { findOnPath, run } from "../shell.mjs";
import { cached, findCached } from "./cache.mjs";

const VERSION = "1.15.0";
const NAME = `vpype-${VERSION}`;

export const PYTHON = ["python3", "python"].find(findOnPath) ?? "python3";

/** The folder for PYTHONPATH, if it has been installed. */
export const findVpype = () => findCached(NAME);

export function installVpype() {
  const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
  cached(NAME, (folder) => run(PYTHON, [...pip, "--target", folder, `vpype==${VERSION}`]));
}
