import { X } from "lucide";
import { Signal } from "../signal";
import { iconButton } from "./button";
import { h } from "./dom";
import type { Layout } from "./layout";

export interface PanelSpec {
  title: string;
  /** A panel with no layout of its own opens in either. */
  layout?: "simple" | "full";
  /** Whether it is low enough to lie just above the simple layout's buttons. */
  isTray?: boolean;
  /** Fills the panel, when it is first opened. */
  build(body: HTMLElement): void;
}

interface Panel {
  element: HTMLElement;
  layout: PanelSpec["layout"];
  /** Unset once it has run. */
  build: (() => void) | undefined;
}

const idOf = (title: string): string => `panel-${title.toLowerCase().replace(" ", "-")}`;

const openersOf = (title: string): HTMLElement[] => [
  ...document.querySelectorAll<HTMLElement>(`[aria-controls=${idOf(title)}]`),
];

/** Marks a button as one that opens the panel of this `title`. */
export function opening(title: string, opener: HTMLElement): HTMLElement {
  opener.setAttribute("aria-controls", idOf(title));
  opener.setAttribute("aria-expanded", "false");
  return opener;
}

/** The panels, of which one at most is open. */
export class Panels {
  readonly changed = new Signal();
  /** The title of the open panel. */
  current: string | undefined;
  readonly #container: HTMLElement;
  readonly #layout: Layout;
  readonly #panels = new Map<string, Panel>();

  constructor(container: HTMLElement, layout: Layout) {
    this.#container = container;
    this.#layout = layout;
    layout.changed.on(() => this.close());
  }

  add({ title, layout, isTray, build }: PanelSpec): void {
    const body = h("div", { class: "panel-body stack" });
    const close = iconButton("Close", X, () => this.close());
    const element = h(
      "section",
      { id: idOf(title), class: "panel", "aria-label": title, tabindex: -1, hidden: true },
      h("div", { class: "panel-head" }, h("h2", {}, title), close),
      body,
    );
    element.classList.toggle("tray", isTray === true);
    this.#container.append(element);
    this.#panels.set(title, { element, layout, build: () => build(body) });
  }

  toggle(title: string): void {
    if (title === this.current) this.close();
    else this.open(title);
  }

  /** The focus goes to the panel, or to what has `autofocus` in it. */
  open(title: string): void {
    const panel = this.#panels.get(title);
    if (!panel) return;
    if (panel.layout) this.#layout.choose(panel.layout);
    else this.#layout.takeOver();
    panel.build?.();
    panel.build = undefined;
    this.#show(title);
    const first = panel.element.querySelector<HTMLElement>("[autofocus]");
    (first ?? panel.element).focus({ preventScroll: true });
  }

  close(): void {
    const title = this.current;
    if (title === undefined) return;
    const hadFocus = this.#panels.get(title)?.element.contains(document.activeElement);
    this.#show(undefined);
    // Only the opener that is on show can take it.
    if (hadFocus) for (const opener of openersOf(title)) opener.focus();
  }

  #show(current: string | undefined): void {
    this.current = current;
    for (const [title, { element }] of this.#panels) {
      element.hidden = title !== current;
      for (const opener of openersOf(title)) opener.ariaExpanded = String(title === current);
    }
    if (current) document.body.dataset.panel = current;
    else delete document.body.dataset.panel;
    this.changed.emit();
  }
}
