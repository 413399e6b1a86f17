/** Says why growth has ended or paused by itself. */

import type { Ending } from "../../element/api";
import type { Studio } from "../studio";
import { grouped } from "../text";
import { setText } from "../ui/dom";

const EXPLANATIONS: Record<string, string> = {
  full: "The world is full: there is no room left for another particle.",
  rim: "The tree has reached the edge of its world. A larger one lets it grow further.",
  stalled:
    "Growth has stalled: walkers cannot reach the tree or stick to it. Look for sealed walls, " +
    "an empty drawing, too much wind or no stickiness.",
  memory: "This device has no memory for more particles. The tree so far and its link are kept.",
} satisfies Record<Exclude<Ending, "count">, string>;

const STRAINED =
  "Paused: more particles may be too much for this device, which would then close the page. " +
  "Press play to keep growing anyway.";

export function mountEnding(status: HTMLElement, { playback, stage }: Studio): void {
  playback.changed.on(() => {
    const ending = playback.state === "finished" ? stage.ending : undefined;
    const explanation = stage.isStrained ? STRAINED : EXPLANATIONS[ending ?? ""];
    const text = explanation ?? (ending ? `Finished with ${grouped(stage.count)} particles.` : "");
    // An ordinary ending is plain to see, so only screen readers are told.
    status.className = explanation ? "explanation" : "visually-hidden";
    setText(status, text);
  });
}
