// What came of each check. Only one that ran all of its tests is said simply to have passed.
import { say } from "../shell.mjs";

/** In the order of the summary, which ends with the worst. */
const VERDICTS = ["Passed", "Passed in part", "Skipped", "Not run", "Failed"];

export class Results {
  #verdicts;
  #skips = [];

  constructor(checks) {
    this.#verdicts = new Map(checks.map((check) => [check, "Not run"]));
  }

  /**
   * Runs a check's `work`, and returns false if that throws. `work` may return what it skipped, as
   * `[{why, tests}]`, where `tests` is a list of names or "all".
   */
  record(check, work) {
    say(`Checking: ${check}`);
    const start = Date.now();
    const conclude = (verdict, detail = "") => {
      this.#verdicts.set(check, verdict);
      say(`${verdict}: ${check} (${Math.round((Date.now() - start) / 1000)} s${detail})`);
      return verdict !== "Failed";
    };
    try {
      const skips = (work() ?? []).filter(({ tests }) => tests.length > 0);
      this.#skips.push(...skips.map((skip) => ({ check, ...skip })));
      if (skips.some(({ tests }) => tests === "all")) return conclude("Skipped", ", no test ran");
      const { size } = new Set(skips.flatMap(({ tests }) => tests));
      return size > 0 ? conclude("Passed in part", `, ${size} skipped`) : conclude("Passed");
    } catch (error) {
      say(error.message);
      return conclude("Failed");
    }
  }

  /** Lists the skipped tests, then the verdicts. Returns whether something ran and nothing failed. */
  sumUp() {
    for (const { check, why, tests } of this.#skips) {
      const names = tests === "all" ? ["every test"] : tests;
      say(`Left out of ${check} ${why}:${names.map((name) => `\n    ${name}`).join("")}`);
    }
    const checksWith = (verdict) =>
      [...this.#verdicts].flatMap(([check, its]) => (its === verdict ? [check] : []));
    const given = VERDICTS.filter((verdict) => checksWith(verdict).length > 0);
    say(given.map((verdict) => `${verdict}: ${checksWith(verdict).join(", ")}.`).join(" "));
    return !given.includes("Failed") && given[0] !== "Skipped";
  }
}
