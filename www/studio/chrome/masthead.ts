import type { Store } from "../settings/store";
import { titled } from "../text";
import { h } from "../ui/dom";

/** Names the tree under the page's title. */
export function mountCaption(caption: HTMLElement, store: Store): void {
  let shown = "";
  store.changed.on(() => {
    const [preset, seed] = [titled(store.value("preset")), store.value("seed")];
    if (shown === `${preset} ${seed}`) return;
    shown = `${preset} ${seed}`;
    // <bdi> keeps a right-to-left seed from reordering the words around it.
    caption.replaceChildren(`${preset} · seed `, h("bdi", {}, seed));
  });
}
