/** While a card is open, the history has one more entry, so that Back closes the card and nothing else. */

/** A card that reports trouble has nothing behind it to go back to. */
const openCards = (): HTMLDialogElement[] => [
  ...document.querySelectorAll<HTMLDialogElement>("body:not(.in-trouble) dialog[open]"),
];

export class CardEntry {
  #state: "absent" | "present" | "leaving" = "absent";
  #address = "";

  constructor() {
    const observer = new MutationObserver(() => this.#follow());
    observer.observe(document.body, { subtree: true, attributeFilter: ["open"] });
  }

  /** Meanwhile the address must not be written. */
  get isInHistory(): boolean {
    return this.#state !== "absent";
  }

  /** After a move in the history. Returns whether that only left this entry. */
  leave(): boolean {
    const isOwnMove = this.isInHistory && location.href === this.#address;
    if (this.#state !== "leaving") for (const card of openCards()) card.close();
    this.#state = "absent";
    queueMicrotask(() => this.#follow());
    return isOwnMove;
  }

  #follow(): void {
    const isWanted = openCards().length > 0;
    if (isWanted && this.#state === "absent") {
      this.#state = "present";
      this.#address = location.href;
      history.pushState(history.state, "");
    } else if (!isWanted && this.#state === "present") {
      this.#state = "leaving";
      history.back();
    }
  }
}
