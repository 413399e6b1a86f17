/** A control for any row of the settings table, chosen by the kind of its values. */

import type { KeyInfo } from "../../element";
import type { Store } from "../settings/store";
import { h } from "../ui/dom";
import { type Control, choices, field, toggle } from "../ui/fields";
import { backgroundControl, paletteControl } from "./colours";
import { optionsFor } from "./labels";
import { numberControl } from "./number";
import { typedValue } from "./typed";

type Builder = (store: Store, key: KeyInfo) => Control<string>;

const choiceControl: Builder = (store, { name, label, help, words }) =>
  choices({
    label,
    help,
    options: optionsFor(words),
    onChange: (value) => store.set(name, value),
  });

const switchControl: Builder = (store, { name, label, help }) => {
  const onChange = (on: boolean) => store.set(name, on ? "on" : "off");
  const { element, set } = toggle({ label, help, onChange });
  return { element, set: (value) => set(value === "on") };
};

const textControl: Builder = (store, { name, label, help }) => {
  const { input, problem, set } = typedValue(store, name);
  const element = field(label, input, help);
  input.after(problem);
  return { element, set };
};

/** A few words, or else a number. */
const wordOrNumberControl: Builder = (store, key) => {
  const words = choiceControl(store, key);
  const typed = typedValue(store, key.name);
  typed.input.placeholder = "Number";
  typed.input.setAttribute("aria-label", `${key.label}, as a number`);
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
  const help = key.tags.includes("obvious") ? "" : key.help;
  const { element, set } = builderFor(key)(store, { ...key, help });
  let shown: string | undefined;
  store.watch((change) => {
    const value = store.value(key.name);
    element.hidden = !store.applies(key.name);
    // Rewriting every control would cost a drag its time, or wipe what is being typed.
    if (value !== shown || !(store.isInGesture || change?.isRest)) set(value);
    shown = value;
  });
  return element;
}
