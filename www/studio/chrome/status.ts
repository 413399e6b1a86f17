/** Says why growth has ended, has paused by itself, or is slow. */

import type { Ending } from "../../element";
import type { Store } from "../settings/store";
import type { Studio } from "../studio";
import { counted } from "../text";
import { setText } from "../ui/dom";
import { slowGrowth } from "./slow-growth";

const ENDINGS: Record<string, string> = {
  bare:
    "This tree ran out of walkers with most of its world still bare. " +
    "Try less wind, more stickiness, or a root in each part.",
  full: "The world is full: there is no room left for another particle.",
  rim: "The tree has reached the edge of its world. A larger one lets it grow further.",
  stalled:
    "Growth has stalled: walkers cannot reach the tree or stick to it. Look for sealed walls, " +
    "an empty drawing, too much wind or no stickiness.",
  memory: "This device has no memory for more particles. The tree so far and its link are kept.",
} satisfies Record<Exclude<Ending, "count" | "filled">, string>;

const ROOT_AT_RIM =
  "Growth ended at once, because a root lies on the border where walkers start. " +
  "Have them start from elsewhere, or choose other roots.";
/** A tree that meets the rim with fewer particles than this had a root there. */
const SPROUT = 100;

const CUT_SHORT =
  "This tree used up its particles before it had filled its world. Raise Particles, or keep growing.";

const STRAINED =
  "Paused: more particles may be too much for this device, which would then close the page. " +
  "Press play to keep growing anyway.";

/** A preset that feeds its tree to the rim means it to end there: lightning strikes the ground. */
function isLedByPreset(store: Store): boolean {
  if (store.link === "" || store.value("feed") === "none") return false;
  const preset = store.catalog.adjust(`preset=${store.value("preset")}`, {
    seed: store.value("seed"),
  });
  return store.catalog.growsLike(store.link, preset);
}

export function mountStatus(status: HTMLElement, studio: Studio): void {
  const { stage, store, slowness } = studio;
  const explain = (ending: string | undefined, count: number): string | undefined => {
    if (stage.element.isStrained) return STRAINED;
    if (slowness.delay) return slowGrowth(slowness.delay, store.value("root"));
    if (ending === "rim" && isLedByPreset(store)) return undefined;
    if (ending === "count" && store.isFilled) return CUT_SHORT;
    const hadRootAtRim = ending === "rim" && count < SPROUT && store.value("root") !== "center";
    return hadRootAtRim ? ROOT_AT_RIM : ENDINGS[ending ?? ""];
  };
  const show = (): void => {
    const { count = 0, grown, ended } = stage.tree ?? {};
    const ending = count === grown ? ended : undefined;
    const explanation = explain(ending, count);
    const finished = ending ? `Finished with ${counted(count, "particle")}.` : "";
    // An ordinary ending is plain to see, so only screen readers are told.
    status.className = explanation ? "explanation" : "visually-hidden";
    setText(status, explanation ?? finished);
  };
  stage.progressed.on(show);
  slowness.changed.on(show);
}
