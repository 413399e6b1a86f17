import type { Studio } from "../studio";
import { titled } from "../text";
import { h, setText } from "../ui/dom";

/** Gives a received greeting as the page's title, and names the tree under that. */
export function mountMasthead(
  title: HTMLElement,
  caption: HTMLElement,
  { store, layout }: Studio,
): void {
  const ownTitle = title.textContent ?? "";
  const showTitle = (): void => {
    const words = layout.current === "received" ? store.value("words") : "";
    setText(title, words || ownTitle);
    title.style.setProperty("--length", String([...(words || ownTitle)].length));
  };
  for (const signal of [store.changed, layout.changed]) signal.on(showTitle);

  let shown = "";
  store.changed.on(() => {
    const [preset, seed] = [titled(store.value("preset")), store.value("seed")];
    if (shown === `${preset} ${seed}`) return;
    shown = `${preset} ${seed}`;
    // <bdi> keeps a right-to-left seed from reordering the words around it.
    caption.replaceChildren(`${preset} · seed `, h("bdi", {}, seed));
  });
}
