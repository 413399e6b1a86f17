/** A start for a painting: a root that grows only where it is fed. */

import { LOOK } from "../settings/store";
import type { Studio } from "../studio";

/** CSS pixels to a particle. At this size a finger paints branches a few twigs wide. */
const SCALE = 3;
/** The look stays, and so does a kaleidoscope. */
const KEPT = [...LOOK, "symmetry", "mirror"];

/**
 * It is a tree of one particle that rests before it. Each stroke raises `particles` to the count that
 * it reaches, so the link ends where the painter stopped.
 */
export function paintFromRoot({ store, panels, camera, tools, notices }: Studio): void {
  panels.close();
  const view = `0,0,${Math.round(camera.framing().width / SCALE)}`;
  store.open(store.catalog.adjust("particles=1&at=0", { ...store.values(KEPT), view }));
  tools.choose("feed");
  notices.inform("Hold beside the root, and lead it. Nothing grows but where you feed.");
}
