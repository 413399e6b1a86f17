/**
 * The two panels that are the settings table: growth keys and view keys.
 *
 * A section shows the keys that most people reach for, and those that the tree on screen sets. The
 * rest are folded away in place, so that no control ever moves from under the hand.
 */

import { ChevronDown } from "lucide";
import { settingControl } from "../controls/setting";
import type { KeyInfo } from "../settings/catalog";
import type { Store } from "../settings/store";
import type { Studio } from "../studio";
import { icon } from "../ui/button";
import { h } from "../ui/dom";

/** These come first in their panels, above any section. */
const LEADING_GROWTH = ["seed", "particles", "dimensions"];
const LEADING_LOOKS = ["palette", "color", "draw", "thickness", "sea", "finish", "glow"];
/** Keys that have a whole panel, that are set on the picture, or that nobody sets. */
const ELSEWHERE = ["v", "preset", "drawing", "shape", "photo", "feed", "view", "at"];
/** Keys of the sections that are never folded, wherever they apply. */
const USUAL = [
  ...["wind", "wind-angle", "swirl", "flow-size", "symmetry", "stickiness"],
  ...["world", "cols", "rows", "radius", "root", "roots", "background", "spin", "trail"],
];
/** The page sets these by itself, so a value says nothing of what the reader cares for. */
const AUTOMATIC = ["jumps", "turn", "tilt"];
const WATCHING = ["trail", "field", "speed"];

function section(store: Store, title: string, belongs: (key: KeyInfo) => boolean): HTMLElement {
  const placed = [...LEADING_GROWTH, ...LEADING_LOOKS, ...ELSEWHERE];
  const keys = store.catalog.keys.filter((key) => belongs(key) && !placed.includes(key.name));
  const controls = keys.map((key) => ({ key, element: settingControl(store, key) }));
  const attributes = { type: "button", class: "unfold", "aria-label": `More: ${title}` };
  const more = h("button", attributes, "More", icon(ChevronDown));
  let [isOpen, preset, shown] = [false, "", new Set<string>()];

  function show(): void {
    // A key that is put back to its default stays, until another preset is opened.
    if (preset !== store.value("preset")) [preset, shown] = [store.value("preset"), new Set(USUAL)];
    for (const { key, element } of controls) {
      const isSet = store.value(key.name) !== key.default && !AUTOMATIC.includes(key.name);
      if (isSet) shown.add(key.name);
      element.classList.toggle("folded", !isOpen && !shown.has(key.name));
    }
    more.hidden = keys.every(({ name }) => shown.has(name) || !store.applies(name));
    more.setAttribute("aria-expanded", String(isOpen));
  }
  more.addEventListener("click", () => {
    isOpen = !isOpen;
    show();
  });
  store.watch(show);

  const head = h("div", { class: "section-head" }, h("h3", {}, title), more);
  return h("div", { class: "section" }, head, ...controls.map(({ element }) => element));
}

function leading(store: Store, names: string[]): HTMLElement[] {
  return names.map((name) => settingControl(store, store.catalog.key(name)));
}

export function buildGrow(body: HTMLElement, { store }: Studio): void {
  body.append(
    ...leading(store, LEADING_GROWTH),
    section(store, "Walkers", ({ group }) => group === "growth"),
    section(store, "Forces", ({ group }) => group === "forces"),
    section(store, "World", ({ group }) => group === "place"),
  );
}

export function buildLook(body: HTMLElement, { store }: Studio): void {
  body.append(
    ...leading(store, LEADING_LOOKS),
    section(store, "Scene", ({ group, name }) => group === "view" && !WATCHING.includes(name)),
    section(store, "Watching it grow", ({ name }) => WATCHING.includes(name)),
  );
}
