import type { Store } from "../settings/store";
import type { Playback } from "../stage/playback";
import type { Stage } from "../stage/stage";

/** Undoing or redoing a stroke regrows the tree. This spares the wait for what was there already. */
export function hurryAfterUndo(store: Store, stage: Stage, playback: Playback): void {
  let last = "";
  let place = 0;
  store.changed.on(({ isNewTree }) => {
    const { catalog, link } = store;
    const unfed = (link: string) => catalog.adjust(link, { feed: "none" });
    const differsInFeed = isNewTree && last !== "" && catalog.growsLike(unfed(last), unfed(link));
    place = differsInFeed ? (stage.ending ? Number(store.value("particles")) : stage.count) : 0;
    last = link;
  });
  stage.started.on(() => place > 0 && playback.hurryTo(place));
}
