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

/** The presets by what people come for. One that is named nowhere joins the first group. */
const GROUPS: Record<string, string> = {
  "Plants and sparks": "tree coral blossom lichtenberg forest fern vine lightning",
  "Words, shapes and pictures": "word heart veins engraving",
  "Frost and patterns": "snowflake dendrite frost window hoarfrost mandala galaxy crystal",
  "Solids and landscapes": "copper reef bonsai wild island range",
  "How it grows": "field drip swarm lump fingers classic shrub frame grove ring",
};

function inGroups(presets: Preset[]): [title: string, presets: Preset[]][] {
  const named = Object.values(GROUPS).join(" ").split(" ");
  const others = presets.filter(({ name }) => !named.includes(name));
  return Object.entries(GROUPS).map(([title, names], nth) => {
    const own = names.split(" ").flatMap((name) => presets.filter((each) => each.name === name));
    return [title, nth === 0 ? [...own, ...others] : own];
  });
}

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
  for (const [title, presets] of inGroups(store.catalog.presets)) {
    body.append(section(title, h("div", { class: "gallery" }, ...presets.map(tileFor))));
  }
  body.after(about);
}
