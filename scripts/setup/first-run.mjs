// Warns of the wait, where nothing has been built yet.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, say } from "../shell.mjs";

/** Says how many `minutes` it takes, unless an earlier run has left `product` behind. */
export function warnOfFirstRun(product, minutes) {
  if (existsSync(join(ROOT, product))) return;
  say(
    `The first run installs tools and compiles: allow ${minutes} minutes. Later ones are quicker.`,
  );
}
