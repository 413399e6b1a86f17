import type { PresetGroup, PresetInfo } from "../../element";
import type { Studio } from "../studio";
import { titled } from "../text";
import { h } from "../ui/dom";
import { section } from "../ui/fields";

const THUMBNAILS = import.meta.glob<string>("../thumbnails/*.webp", {
  query: "?url",
  import: "default",
  eager: true,
});

const TITLES: Record<PresetGroup, string> = {
  plants: "Plants and sparks",
  words: "Words, shapes and pictures",
  patterns: "Frost and patterns",
  solids: "Solids and landscapes",
  science: "How it grows",
};

export function buildGallery(body: HTMLElement, { store }: Studio): void {
  const about = h("p", { class: "field-help panel-foot" });
  const tileFor = ({ name, help }: PresetInfo): HTMLElement => {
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
  };
  for (const [name, title] of Object.entries(TITLES)) {
    const presets = store.catalog.presets.filter(({ group }) => group === name);
    body.append(section(title, h("div", { class: "gallery" }, ...presets.map(tileFor))));
  }
  body.after(about);
}
