import { h } from "../ui/dom";
import { field, toggle } from "../ui/fields";
import type { Option, Range } from "./formats";

export function numberInput(value: number | string, { min, max, isWhole }: Range) {
  const kind = isWhole ? { inputmode: "numeric" } : { inputmode: "decimal", step: "any" };
  return h("input", { type: "number", class: "input", required: true, ...kind, value, min, max });
}

/** A drop-down list of values with their labels. */
export function select(options: Record<string, string>): HTMLSelectElement {
  const items = Object.entries(options).map(([value, label]) => h("option", { value }, label));
  return h("select", { class: "input" }, ...items);
}

export const row = (...fields: HTMLElement[]): HTMLElement => h("div", { class: "row" }, ...fields);

export interface Field {
  element: HTMLElement;
  /** `undefined` while it asks for nothing. */
  read(): string | undefined;
  /** For a field whose value depends on the tree and on the other options. */
  suit?(link: string, options: Record<string, string>): void;
}

/** A switch that stands for `value` while it is on. */
export function switchField(label: string, value: string, isOn: boolean): Field {
  const { element, set } = toggle({ label, onChange() {} });
  set(isOn);
  return { element, read: () => (element.querySelector(":checked") ? value : undefined) };
}

/** A field for any row of the table of options, chosen by the kind of its values. */
export function optionField({ name, label, help, default: start, words, range }: Option): Field {
  // One turn makes a loop with no jump, and more are rarely wanted.
  if (name === "turns") return switchField("One whole turn", "1", true);
  if (start === "off") return switchField(label, "on", false);
  const input = range ? numberInput(start, range) : select(Object.fromEntries(words));
  [input.value, input.required] = [start, start !== ""];
  const element = field(range?.unit ? `${label} (${range.unit})` : label, input, range ? help : "");
  element.classList.toggle("half", !!range);
  return { element, read: () => input.value || undefined };
}
