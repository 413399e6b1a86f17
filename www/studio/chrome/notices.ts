import { Check, TriangleAlert, X } from "lucide";
import { icon, iconButton } from "../ui/button";
import { h } from "../ui/dom";

const CONFIRMATION_MS = 2600;

/** Messages over the picture. One at a time: a newer one replaces the last. */
export class Notices {
  readonly #polite = h("div", { role: "status" });
  readonly #urgent = h("div", { role: "alert" });

  constructor(container: HTMLElement) {
    container.append(this.#polite, this.#urgent);
  }

  /** Says that something worked, and goes away by itself. */
  confirm(message: string): void {
    const notice = h("div", { class: "notice" }, icon(Check), h("p", {}, message));
    this.#polite.replaceChildren(notice);
    setTimeout(() => notice.remove(), CONFIRMATION_MS);
  }

  /** Says what went wrong, and stays until it is dismissed or another tree is grown. */
  warn(...messages: string[]): void {
    const lines = h("div", {}, ...messages.map((message) => h("p", {}, message)));
    const dismiss = iconButton("Dismiss", X, () => this.clear());
    this.#urgent.replaceChildren(
      h("div", { class: "notice warning" }, icon(TriangleAlert), lines, dismiss),
    );
  }

  clear(): void {
    this.#urgent.replaceChildren();
  }
}
