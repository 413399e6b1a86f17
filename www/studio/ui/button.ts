import { ChevronDown, createElement, type IconNode } from "lucide";
import { h } from "./dom";

export function icon(shape: IconNode): SVGElement {
  return createElement(shape, { class: "icon", "aria-hidden": "true", "stroke-width": 1.6 });
}

export interface ButtonOptions {
  label: string;
  icon?: IconNode;
  kind?: "primary" | "quiet";
  onClick: () => void;
}

/** A button with a visible label. */
export function button(options: ButtonOptions): HTMLButtonElement {
  const element = h(
    "button",
    { type: "button", class: `button ${options.kind ?? ""}` },
    options.icon && icon(options.icon),
    h("span", { class: "button-label" }, options.label),
  );
  element.addEventListener("click", () => options.onClick());
  return element;
}

/** A button that shows only an icon; its label appears as a tip. */
export function iconButton(label: string, shape: IconNode, onClick: () => void): HTMLButtonElement {
  const element = h("button", { type: "button", class: "icon-button" });
  relabel(element, label, shape);
  element.addEventListener("click", () => onClick());
  return element;
}

/** Gives an icon button another meaning, as when Pause becomes Play. */
export function relabel(element: HTMLButtonElement, label: string, shape: IconNode): void {
  if (element.ariaLabel === label) return;
  element.setAttribute("aria-label", label);
  element.replaceChildren(icon(shape));
}

/** Greys a button out. Unlike `disabled`, this does not take the keyboard's focus from it. */
export function setAvailable(element: HTMLButtonElement, available: boolean): void {
  element.setAttribute("aria-disabled", String(!available));
}

/** A button with an icon above its label. */
export function tab(label: string, shape: IconNode, onClick: () => void): HTMLButtonElement {
  const element = h("button", { type: "button", class: "tab" }, icon(shape), label);
  element.addEventListener("click", () => onClick());
  return element;
}

/** A button that shows more of what is beside it, and hides it again. */
export function unfolder(label: string, onChange: (isOpen: boolean) => void): HTMLButtonElement {
  const attributes = { type: "button", class: "unfold", "aria-expanded": "false" };
  const element = h("button", { ...attributes, "aria-label": label }, "More", icon(ChevronDown));
  element.addEventListener("click", () => {
    const isOpen = element.ariaExpanded !== "true";
    element.ariaExpanded = String(isOpen);
    onChange(isOpen);
  });
  return element;
}

/** For a button whose second click would save a second file, or cancel the first. */
export function ignoringDoubleClicks(element: HTMLButtonElement): HTMLButtonElement {
  const ignore = (event: MouseEvent) => event.detail > 1 && event.stopImmediatePropagation();
  element.addEventListener("click", ignore, { capture: true });
  return element;
}
