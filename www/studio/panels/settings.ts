/**
 * The two panels that are the settings table: growth keys and view keys.
 *
 * A section shows the keys that most people reach for, and those that the tree on screen sets. The
 * rest are folded away in place, so that no control ever moves from under the hand.
 */

import type { KeyInfo, Section } from "../../element";
import { settingControl } from "../controls/setting";
import type { Store } from "../settings/store";
import type { Studio } from "../studio";
import { unfolder } from "../ui/button";
import { h } from "../ui/dom";

/** The keys whose controls are in a section, in their order. */
function keysIn(store: Store, section: Section): KeyInfo[] {
  const rank = ({ tags }: KeyInfo) => Number(!tags.includes("first"));
  return store.catalog.keys
    .filter((key) => key.section === section)
    .sort((a, b) => rank(a) - rank(b));
}

function section(store: Store, title: string, name: Section): HTMLElement {
  const keys = keysIn(store, name);
  const usual = keys.filter(({ tags }) => tags.includes("usual")).map(({ name }) => name);
  const controls = keys.map((key) => ({ key, element: settingControl(store, key) }));
  const more = unfolder(`More: ${title}`, (isUnfolded) => {
    isOpen = isUnfolded;
    show();
  });
  let [isOpen, preset, shown] = [false, "", new Set<string>()];

  function show(): void {
    // A key that is put back to its default stays, until another preset is opened.
    if (preset !== store.value("preset")) [preset, shown] = [store.value("preset"), new Set(usual)];
    for (const { key, element } of controls) {
      const isSet = store.value(key.name) !== key.default && !key.tags.includes("automatic");
      if (isSet) shown.add(key.name);
      element.classList.toggle("folded", !isOpen && !shown.has(key.name));
    }
    more.hidden = keys.every(({ name }) => shown.has(name) || !store.applies(name));
  }
  store.watch(show);

  const heading = h("div", { class: "section-head" }, h("h3", {}, title), more);
  return h("div", { class: "section" }, heading, ...controls.map(({ element }) => element));
}

/** The head of a panel has no title, and nothing to fold. */
function head(store: Store, name: Section): HTMLElement[] {
  return keysIn(store, name).map((key) => settingControl(store, key));
}

export function buildGrow(body: HTMLElement, { store }: Studio): void {
  body.append(
    ...head(store, "tree"),
    section(store, "Walkers", "walkers"),
    section(store, "Forces", "forces"),
    section(store, "World", "world"),
  );
}

export function buildLook(body: HTMLElement, { store }: Studio): void {
  body.append(
    ...head(store, "style"),
    section(store, "Scene", "scene"),
    section(store, "Watching it grow", "watching"),
  );
}
