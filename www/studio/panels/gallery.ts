import type { Preset } from "../settings/catalog";
import type { Studio } from "../studio";
import { titled } from "../text";
import { h } from "../ui/dom";
import { section } from "../ui/fields";

const THUMBNAILS = import.meta.glob<string>("../thumbnails/*.webp", {
  query: "?url",
  import: "default",
  eager: true,
});

/** Presets that are there for their rule more than for their picture. */
const CLASSICS = ["classic", "shrub", "frame", "grove", "ring", "drip", "swarm"];

export function buildGallery(body: HTMLElement, { store }: Studio): void {
  const about = h("p", { class: "field-help panel-foot" });
  const tileFor = ({ name, help }: Preset): HTMLElement => {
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
  const shelf = (isClassic: boolean): HTMLElement => {
    const presets = store.catalog.presets.filter(
      ({ name }) => CLASSICS.includes(name) === isClassic,
    );
    return h("div", { class: "gallery" }, ...presets.map(tileFor));
  };
  body.append(shelf(false), section("The classic rules", shelf(true)));
  body.after(about);
}
