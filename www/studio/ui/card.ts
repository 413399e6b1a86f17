import { type Child, h, uniqueId } from "./dom";

/** A dialog in the middle of the window. It leaves the page when it is closed. */
export function showCard(title: string, ...children: Child[]): HTMLDialogElement {
  const id = uniqueId();
  const content = h("div", { class: "stack" }, h("h2", { id }, title), ...children);
  const card = h("dialog", { class: "card", "aria-labelledby": id }, content);
  card.addEventListener("close", () => card.remove());
  document.body.append(card);
  card.showModal();
  return card;
}
