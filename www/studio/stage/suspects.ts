/** Finds out which settings make growth slow, by trying the tree without each in turn. */

import type { Engine, KeyInfo, KeyName } from "../../element";
import { growUnseen } from "../../element";
import type { Store } from "../settings/store";

/** How long each trial grows for. */
const TRIAL_MS = 60;
/** A key is to blame if this many times as much grows without it. */
const SLOWDOWN = 2.5;
const MOST_BLAMED = 2;
/** These say what the tree is, or how large, and not what a particle costs. */
const INNOCENT: KeyName[] = ["particles", "dimensions", "world", "root", "roots", "shape"];

const trial = (engine: Engine, link: string): Promise<number> =>
  growUnseen(
    engine,
    [link],
    (spentMs) => spentMs < TRIAL_MS,
    ({ count }) => count,
  );

/** The keys that slow the store's tree most, the worst first. */
export async function slowKeys(engine: Engine, store: Store): Promise<KeyInfo[]> {
  const { catalog, link } = store;
  const suspects = catalog.keys
    .filter(({ name, group }) => group !== "view" && group !== "link" && !INNOCENT.includes(name))
    .filter((key) => store.applies(key.name) && store.value(key.name) !== key.default);
  const usual = Math.max(1, await trial(engine, link));
  const gains: [key: KeyInfo, gain: number][] = [];
  for (const key of suspects) {
    const { name, default: value } = key;
    const roots = name === "drawing" && { root: "center" };
    const without = catalog.withAll(link, { [name]: value, ...roots });
    // A key that others depend on cannot be tried alone.
    if (without) gains.push([key, (await trial(engine, without)) / usual]);
  }
  return gains
    .filter(([, gain]) => gain >= SLOWDOWN)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_BLAMED)
    .map(([key]) => key);
}
