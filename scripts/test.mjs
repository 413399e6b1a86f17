// npm test [-- CHECK...], and npm run test:deep [-- CHECK...]: runs every check of a tier, or those
// named. It installs what they need.
import { DEEP, QUICK } from "./checks.mjs";
import { checkRust } from "./setup/compiler.mjs";
import { warnOfFirstRun } from "./setup/first-run.mjs";
import { installNodeModules } from "./setup/node-modules.mjs";
import { Results } from "./setup/results.mjs";
import { provide } from "./setup/test-tools.mjs";
import { main } from "./shell.mjs";

/** Installs for all the checks at once, so that there is one list and one request for a password. */
function provideFor(checks) {
  const programs = new Set(checks.flatMap(({ needs = [] }) => needs));
  // Playwright knows of one more place for Chromium, and can download it.
  if (programs.has("chromium")) installNodeModules();
  return provide([...programs]);
}

await main((args) => {
  const tier = args.includes("--deep") ? DEEP : QUICK;
  const named = args.filter((arg) => arg !== "--deep");
  const all = Object.keys(tier);
  const unknown = named.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no check ${unknown}. There are: ${all.join(", ")}.`);
  checkRust();
  if (named.length === 0) warnOfFirstRun("target/debug", "5 to 15");
  const names = named.length > 0 ? named : all;
  const missing = provideFor(names.map((name) => tier[name]));
  const results = new Results(names);
  for (const name of names) {
    const { needs = [], run } = tier[name];
    const lacking = missing.filter((program) => needs.includes(program.name));
    if (!results.record(name, () => run(lacking))) break;
  }
  if (!results.sumUp()) process.exitCode = 1;
});
