/** A control for any row of the settings table, chosen by the kind of its values. */

import type { Changes, KeyInfo } from "../settings/catalog";
import type { Store } from "../settings/store";
import { h } from "../ui/dom";
import { type Control, choices, field, toggle } from "../ui/fields";
import { backgroundControl, paletteControl } from "./colours";
import { keyLabel, optionsFor } from "./labels";
import { numberControl } from "./number";
import { typedValue } from "./typed";

type Builder = (store: Store, key: KeyInfo) => Control<string>;

/** With nothing drawn yet there would be no roots, so a preset's word stands in. */
function standInWord(store: Store): Changes {
  const preset = store.catalog.states(store.isSolid ? "preset=wild" : "preset=word");
  // It may reach a border, where walkers that start there would end the growth at once.
  const hasBorder = store.value("world") !== "open" && store.applies("launch");
  return { drawing: preset.drawing?.value ?? "none", ...(hasBorder && { launch: "anywhere" }) };
}

const choiceControl: Builder = (store, { name, help, words }) =>
  choices({
    label: keyLabel(name),
    help,
    options: optionsFor(words),
    onChange(value) {
      const needsDrawing = name === "root" && value === "drawing" && !store.applies("drawing");
      store.set(name, value, needsDrawing ? { along: standInWord(store) } : {});
    },
  });

const switchControl: Builder = (store, { name, help }) => {
  const onChange = (on: boolean) => store.set(name, on ? "on" : "off");
  const { element, set } = toggle({ label: keyLabel(name), help, onChange });
  return { element, set: (value) => set(value === "on") };
};

const textControl: Builder = (store, { name, help }) => {
  const { input, problem, set } = typedValue(store, name);
  const element = field(keyLabel(name), input, help);
  input.after(problem);
  return { element, set };
};

/** A few words, or else a number. */
const wordOrNumberControl: Builder = (store, key) => {
  const words = choiceControl(store, key);
  const typed = typedValue(store, key.name);
  typed.input.placeholder = "Number";
  typed.input.setAttribute("aria-label", `${keyLabel(key.name)}, as a number`);
  const row = h("div", { class: "word-or-number" });
  const list = words.element.querySelector(".segmented");
  list?.replaceWith(row, typed.problem);
  row.append(list ?? "", typed.input);
  return {
    element: words.element,
    set(value) {
      words.set(value);
      typed.set(key.words.includes(value) ? "" : value);
    },
  };
};

function builderFor({ name, kind, words }: KeyInfo): Builder {
  if (name === "palette") return paletteControl;
  if (name === "background") return backgroundControl;
  if (kind === "whole" || kind === "decimal") return numberControl;
  if (kind === "choice") return words.join() === "on,off" ? switchControl : choiceControl;
  return words.length > 0 ? wordOrNumberControl : textControl;
}

/** The control for `key`. It follows the store, and hides while the key has no effect. */
export function settingControl(store: Store, key: KeyInfo): HTMLElement {
  const { element, set } = builderFor(key)(store, key);
  let shown: string | undefined;
  store.watch(() => {
    const value = store.value(key.name);
    element.hidden = !store.applies(key.name);
    // Rewriting every control would cost a drag its time, or wipe what is being typed.
    if (value !== shown || !(store.isInGesture || store.isRecording)) set(value);
    shown = value;
  });
  return element;
}
