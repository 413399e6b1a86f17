/** Measures a selection, and a simulated tree like it. */

import { growUnseen, loadEngine } from "../../../element";
import { messageOf } from "../../text";
import { dimensionsOf } from "./dimensions";
import { likenessOf, type Skeleton } from "./likeness";
import type { Comparison } from "./results";
import type { Selection } from "./specimen";
import { inSpareTime } from "./work";

/** Its first particles are every smaller tree. Both its dimensions are near the mean of seeds 1 to 16. */
const TREE = "seed=9&particles=60000";

const NOTHING = "Nothing stands out. Try a lower threshold, or another crop.";
const TOO_STOUT = "No tree has branches so stout for its size.";

let growing: Promise<Skeleton> | undefined;

async function grow(): Promise<Skeleton> {
  return growUnseen(
    await loadEngine(),
    [TREE],
    () => true,
    (tree) => ({ positions: tree.positions(), parents: tree.parents() }),
  );
}

/** Rejects once `signal` has aborted. */
export async function compare(selection: Selection, signal: AbortSignal): Promise<Comparison> {
  const { contrast, shape, choices } = selection;
  if (!shape) return { own: NOTHING, simulated: "" };
  const own = await inSpareTime(dimensionsOf(contrast, shape, choices), signal);
  let skeleton: Skeleton;
  try {
    growing ??= grow();
    skeleton = await growing;
  } catch (error) {
    growing = undefined;
    return { own, simulated: messageOf(error) };
  }
  const likeness = await inSpareTime(likenessOf(skeleton, shape, choices.speck), signal);
  return { own, simulated: likeness ?? TOO_STOUT };
}
