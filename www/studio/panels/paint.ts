/** A bare root to paint from, in a choice of symmetries. */

import { paintFromRoot } from "../chrome/commands";
import type { Changes } from "../settings/catalog";
import type { Studio } from "../studio";
import { choices } from "../ui/fields";

const SYMMETRIES = {
  Snowflake: { symmetry: 6, mirror: "on" },
  Mandala: { symmetry: 12, mirror: "on" },
  Mirror: { symmetry: 1, mirror: "on" },
  Freehand: { symmetry: 1, mirror: "off" },
} satisfies Record<string, Changes>;
type Symmetry = keyof typeof SYMMETRIES;
const NAMES = Object.keys(SYMMETRIES) as Symmetry[];

export function buildPaint(body: HTMLElement, studio: Studio): void {
  const { store, panels } = studio;
  let chosen: Symmetry = "Snowflake";
  const { element, set } = choices({
    label: "Symmetry",
    options: NAMES.map((value) => ({ value, label: value })),
    onChange(name) {
      chosen = name;
      paintFromRoot(studio, SYMMETRIES[name]);
    },
  });
  body.append(element);
  panels.changed.on(() => panels.current === "Paint" && paintFromRoot(studio, SYMMETRIES[chosen]));

  store.changed.on(() => {
    if (panels.current !== "Paint") return;
    // Undo or Surprise has brought a tree that grows by itself.
    if (!store.isBareRoot && store.value("feed") === "none") return panels.close();
    const isShown = (name: Symmetry) =>
      `${SYMMETRIES[name].symmetry}` === store.value("symmetry") &&
      SYMMETRIES[name].mirror === store.value("mirror");
    chosen = NAMES.find(isShown) ?? chosen;
    set(chosen);
  });
}
