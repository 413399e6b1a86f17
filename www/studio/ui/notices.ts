import { Check, type IconNode, Info, TriangleAlert, X } from "lucide";
import { icon, iconButton } from "./button";
import { h } from "./dom";

const CONFIRMATION_MS = 2600;
const READING_MS_PER_CHARACTER = 50;

const linesOf = (messages: string[]) =>
  h("div", {}, ...messages.map((message) => h("p", {}, message)));

/** Messages over the picture. One at a time: a newer one replaces the last. */
export class Notices {
  readonly #polite = h("div", { role: "status" });
  readonly #urgent = h("div", { role: "alert" });
  readonly #container: HTMLElement;

  constructor(container: HTMLElement) {
    this.#container = container;
    container.append(this.#polite, this.#urgent);
  }

  /** Says that something worked, and goes away by itself. */
  confirm(message: string): void {
    this.#pass(Check, CONFIRMATION_MS, [message]);
  }

  /** Says what else has happened, and goes away once there has been time to read it. */
  inform(...messages: string[]): void {
    this.#pass(Info, CONFIRMATION_MS + READING_MS_PER_CHARACTER * messages.join().length, messages);
  }

  #pass(shape: IconNode, durationMs: number, messages: string[]): void {
    const notice = h("div", { class: "notice" }, icon(shape), linesOf(messages));
    this.#polite.replaceChildren(notice);
    setTimeout(() => notice.remove(), durationMs);
  }

  /** Says what went wrong, and stays until it is dismissed or another tree is grown. */
  warn(...messages: string[]): void {
    const dismiss = iconButton("Dismiss", X, () => this.clear());
    // Nothing outside an open card can be read.
    const home = document.querySelector("dialog[open]") ?? this.#container;
    if (this.#urgent.parentNode !== home) home.append(this.#urgent);
    this.#urgent.replaceChildren(
      h("div", { class: "notice warning" }, icon(TriangleAlert), linesOf(messages), dismiss),
    );
  }

  clear(): void {
    this.#polite.replaceChildren();
    this.#urgent.replaceChildren();
  }
}
