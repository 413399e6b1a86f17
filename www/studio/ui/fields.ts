import { type Child, h, uniqueId } from "./dom";

/** An element, and a way to show a value in it without reporting a change. */
export interface Control<Value> {
  element: HTMLElement;
  set(value: Value): void;
}

/** A line of help, tied to its control for screen readers. */
export function helpFor(control: HTMLElement, help: string | undefined): HTMLElement | undefined {
  if (!help) return undefined;
  const id = uniqueId();
  control.setAttribute("aria-describedby", id);
  return h("p", { id, class: "field-help" }, help);
}

export function labelFor(control: HTMLElement, label: string): HTMLLabelElement {
  control.id ||= uniqueId();
  return h("label", { class: "field-label", for: control.id }, label);
}

export function field(label: string, control: HTMLElement, help?: string): HTMLElement {
  return h("div", { class: "field" }, labelFor(control, label), control, helpFor(control, help));
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return h("div", { class: "section" }, h("h3", {}, title), ...children);
}

export interface Choice<Value extends string> {
  value: Value;
  label: string;
  /** Shown above the label, as a palette's colours are. */
  sample?: HTMLElement;
}

export interface ChoicesOptions<Value extends string> {
  label: string;
  help?: string;
  options: readonly Choice<Value>[];
  onChange: (value: Value) => void;
}

/** Labels stay whole in a phone's width up to this many to a row. */
const MOST_IN_A_ROW = 4;

/** One of a few values, as native radio buttons. The first is chosen until `set` says otherwise. */
export function choices<Value extends string>(spec: ChoicesOptions<Value>): Control<string> {
  const name = uniqueId();
  const rows = Math.ceil(spec.options.length / MOST_IN_A_ROW);
  const list = h("div", { class: spec.options[0]?.sample ? "swatches" : "segmented" });
  list.style.setProperty("--columns", String(Math.ceil(spec.options.length / rows)));
  const radios = spec.options.map((option, index) => {
    const radio = h("input", { type: "radio", name, value: option.value, checked: index === 0 });
    radio.addEventListener("change", () => spec.onChange(option.value));
    list.append(h("label", {}, radio, option.sample, h("span", {}, option.label)));
    return radio;
  });
  const element = h("fieldset", { class: "field" });
  const legend = h("legend", { class: "field-label" }, spec.label);
  element.append(legend, list, helpFor(element, spec.help) ?? "");
  return {
    element,
    set(value) {
      for (const radio of radios) radio.checked = radio.value === value;
    },
  };
}

export interface ToggleOptions {
  label: string;
  help?: string;
  onChange: (on: boolean) => void;
}

export function toggle({ label, help, onChange }: ToggleOptions): Control<boolean> {
  const box = h("input", { type: "checkbox", role: "switch", class: "switch" });
  box.addEventListener("change", () => onChange(box.checked));
  const head = h("div", { class: "field-head" }, labelFor(box, label), box);
  return {
    element: h("div", { class: "field" }, head, helpFor(box, help)),
    set(on) {
      box.checked = on;
    },
  };
}

export interface Slider extends Control<number> {
  element: HTMLInputElement;
}

/** A whole number from 0 to `max`, on a track that is filled up to it. */
export function slider(max: number, value: number, onInput: (value: number) => void): Slider {
  const element = h("input", { type: "range", class: "slider", max });
  const set = (to: number): void => {
    element.value = String(to);
    element.style.setProperty("--to", String(to / max));
  };
  element.addEventListener("input", () => {
    set(element.valueAsNumber);
    onInput(element.valueAsNumber);
  });
  set(value);
  return { element, set };
}
