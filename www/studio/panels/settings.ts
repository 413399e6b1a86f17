/** The two panels that are the settings table: growth keys and view keys. */

import { settingControl } from "../controls/setting";
import type { KeyInfo } from "../settings/catalog";
import type { Store } from "../settings/store";
import type { Studio } from "../studio";
import { section } from "../ui/fields";

/** Keys shown first in their panel, as they are the ones most reached for. */
const LEADING_GROWTH = ["seed", "particles", "dimensions"];
const LEADING_LOOKS = ["palette", "color", "draw"];
/** Keys that have a whole panel, that are set on the picture, or that nobody sets. */
const ELSEWHERE = ["v", "preset", "drawing", "shape", "photo", "feed", "view", "at"];
const SECTIONS = { forces: "Forces", growth: "Walkers", place: "World" };

function controls(store: Store, names: string[]): HTMLElement[] {
  return names.map((name) => settingControl(store, store.catalog.key(name)));
}

function others(store: Store, belongs: (key: KeyInfo) => boolean): HTMLElement[] {
  const placed = [...LEADING_GROWTH, ...LEADING_LOOKS, ...ELSEWHERE];
  const names = store.catalog.keys.filter(belongs).map((key) => key.name);
  return controls(
    store,
    names.filter((name) => !placed.includes(name)),
  );
}

export function buildGrow(body: HTMLElement, { store }: Studio): void {
  body.append(...controls(store, LEADING_GROWTH));
  for (const [group, title] of Object.entries(SECTIONS)) {
    body.append(section(title, ...others(store, (key) => key.group === group)));
  }
}

export function buildLook(body: HTMLElement, { store }: Studio): void {
  body.append(...controls(store, LEADING_LOOKS), ...others(store, (key) => key.group === "view"));
}
