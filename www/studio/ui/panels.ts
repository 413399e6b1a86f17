import { type IconNode, X } from "lucide";
import { Signal } from "../signal";
import { icon, iconButton } from "./button";
import { h } from "./dom";

export interface PanelSpec {
  title: string;
  icon: IconNode;
  /** Fills the panel, when it is first opened. */
  build(body: HTMLElement): void;
}

interface Panel {
  element: HTMLElement;
  opener: HTMLElement;
  /** Unset once it has run. */
  build: (() => void) | undefined;
}

/** The panels, of which one at most is open. */
export class Panels {
  readonly changed = new Signal();
  /** The title of the open panel. */
  current: string | undefined;
  readonly #container: HTMLElement;
  readonly #panels = new Map<string, Panel>();

  constructor(container: HTMLElement) {
    this.#container = container;
  }

  /** Adds a panel, and returns the button that opens it. */
  add({ title, icon: shape, build }: PanelSpec, look: "tab" | "icon" = "tab"): HTMLElement {
    const id = `panel-${title.toLowerCase()}`;
    const toggle = () => this.toggle(title);
    const opener =
      look === "icon"
        ? iconButton(title, shape, toggle)
        : h("button", { type: "button", class: "tab" }, icon(shape), title);
    if (look === "tab") opener.addEventListener("click", toggle);
    opener.setAttribute("aria-controls", id);
    opener.setAttribute("aria-expanded", "false");

    const body = h("div", { class: "panel-body stack" });
    const close = iconButton("Close", X, () => this.close());
    const element = h(
      "section",
      { id, class: "panel", "aria-label": title, tabindex: -1, hidden: true },
      h("div", { class: "panel-head" }, h("h2", {}, title), close),
      body,
    );
    this.#container.append(element);
    this.#panels.set(title, { element, opener, build: () => build(body) });
    return opener;
  }

  toggle(title: string): void {
    if (title === this.current) this.close();
    else this.open(title);
  }

  open(title: string): void {
    const panel = this.#panels.get(title);
    if (!panel) return;
    panel.build?.();
    panel.build = undefined;
    this.#show(title);
    panel.element.focus({ preventScroll: true });
  }

  close(): void {
    const panel = this.#panels.get(this.current ?? "");
    const hadFocus = panel?.element.contains(document.activeElement);
    this.#show(undefined);
    if (hadFocus) panel?.opener.focus();
  }

  #show(current: string | undefined): void {
    this.current = current;
    for (const [title, { element, opener }] of this.#panels) {
      element.hidden = title !== current;
      opener.setAttribute("aria-expanded", String(title === current));
    }
    if (current) document.body.dataset.panel = current;
    else delete document.body.dataset.panel;
    this.changed.emit();
  }
}
