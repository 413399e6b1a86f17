import { h } from "../ui/dom";

export function numberInput(value: number, min: number, max: number): HTMLInputElement {
  const attributes = { type: "number", inputmode: "numeric", required: true, class: "input" };
  return h("input", { ...attributes, value, min, max });
}

/** A length that need not be whole. */
export function millimetreInput(value: number, min: number, max: number): HTMLInputElement {
  return Object.assign(numberInput(value, min, max), { step: "any", inputMode: "decimal" });
}

/** A drop-down list of values with their labels. */
export function select(options: Record<string, string>): HTMLSelectElement {
  const items = Object.entries(options).map(([value, label]) => h("option", { value }, label));
  return h("select", { class: "input" }, ...items);
}

export const row = (...fields: HTMLElement[]): HTMLElement => h("div", { class: "row" }, ...fields);
