/** Words for growth that cannot keep its pace. */

import type { KeyInfo } from "../../element";
import type { Delay } from "../stage/slowness";
import { counted, listed } from "../text";

/** Coarse, so that the words seldom change: a screen reader says each change aloud. */
function duration(seconds: number): string {
  if (seconds < 55) return counted(10 * Math.ceil(seconds / 10), "second");
  const [amount, unit] = seconds < 5400 ? [seconds / 60, "minute"] : [seconds / 3600, "hour"];
  const step = amount < 10 ? 1 : 5 * 10 ** Math.floor(Math.log10(amount / 5));
  return counted(step * Math.round(amount / step), unit);
}

export function slowGrowth({ keys, secondsLeft, isEndless }: Delay, root: string): string {
  const name = (key: KeyInfo) =>
    key.name === "drawing" && root !== "drawing" ? "the walls" : key.label;
  const cause = keys.length > 0 ? listed(keys.map(name)) : "the number of Particles";
  if (isEndless) return `Growth is slowing without end because of ${cause}, and will not finish.`;
  const left = Number.isFinite(secondsLeft)
    ? `About ${duration(secondsLeft)} left.`
    : "No particle has come for a while.";
  return `Growth is slow because of ${cause}. ${left}`;
}
