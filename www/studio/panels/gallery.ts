import type { Studio } from "../studio";
import { titled } from "../text";
import { h } from "../ui/dom";

const THUMBNAILS = import.meta.glob<string>("../thumbnails/*.webp", {
  query: "?url",
  import: "default",
  eager: true,
});

export function buildGallery(body: HTMLElement, { store }: Studio): void {
  const about = h("p", { class: "field-help panel-foot" });
  const tiles = store.catalog.presets.map(({ name, help }) => {
    const picture = h("img", { src: THUMBNAILS[`../thumbnails/${name}.webp`], alt: "" });
    const tile = h("button", { type: "button", class: "tile", title: help }, picture, titled(name));
    // Some presets fix a scale that suits an embed, and would be lost in a whole window.
    tile.addEventListener("click", () => store.open(`preset=${name}&scale=auto`));
    store.watch(() => {
      const isCurrent = store.value("preset") === name;
      tile.setAttribute("aria-current", String(isCurrent));
      if (isCurrent) about.replaceChildren(h("b", {}, `${titled(name)}. `), help);
    });
    return tile;
  });
  body.append(h("div", { class: "gallery" }, ...tiles));
  body.after(about);
}
