/** The choices for an embed, with the embed itself as their preview. */

import { attributesOf } from "../../element";
import type { Store } from "../settings/store";
import { h } from "../ui/dom";
import { choices, field } from "../ui/fields";
import type { Choices, Figure } from "./figure";

/** The preview is a second tree, beside the one on screen. */
const MOST_PREVIEWED = 2_000_000;

/** For each choice, its answers and what they set. The first is the usual one. */
const CHOICES: Record<string, Record<string, Choices>> = {
  "The reader may": {
    Pause: { controls: true },
    Touch: { controls: true, interactive: true },
    "Only watch": {},
  },
  "It grows": { Once: {}, "Again and again": { loop: true }, "By scrolling": { scroll: true } },
  Colours: { "Its own": {}, "The page’s": { blendsIn: true } },
  Shape: { Figure: {}, Square: { aspect: "1" }, Banner: { aspect: "3/1" } },
};

export interface EmbedChoices {
  element: HTMLElement;
  read(): Choices;
  /** Previews this figure, or with none frees the preview. */
  preview(figure: Figure | undefined): void;
}

export function embedChoices(store: Store, onChange: () => void): EmbedChoices {
  const chosen = new Map<string, Choices | undefined>();
  const fields = Object.entries(CHOICES).map(([label, answers]) => {
    chosen.set(label, Object.values(answers)[0]);
    return choices({
      label,
      options: Object.keys(answers).map((value) => ({ value, label: value })),
      onChange(answer) {
        chosen.set(label, answers[answer]);
        onChange();
      },
    }).element;
  });
  const alt = h("input", { type: "text", class: "input", dir: "auto" });
  alt.addEventListener("input", onChange);

  const page = h("div", { class: "embed-preview" });
  const remark = h(
    "p",
    { class: "note" },
    "A box of this shape grows another tree: the one above.",
  );
  let shown = "";
  function preview(figure: Figure | undefined): void {
    const isTooLarge = Number(store.value("particles")) > MOST_PREVIEWED;
    remark.hidden = !figure?.isRegrown;
    alt.placeholder = figure?.options.alt ?? "";
    const attributes =
      figure &&
      !isTooLarge &&
      attributesOf(figure.link, { ...figure.options, alt: "Preview of the embed" });
    if (JSON.stringify(attributes) === shown) return;
    shown = JSON.stringify(attributes);
    const note = h("p", { class: "field-help" }, "This tree is too large to preview.");
    page.replaceChildren(attributes ? h("brownian-tree", Object.fromEntries(attributes)) : note);
  }
  return {
    element: h(
      "div",
      { class: "stack" },
      page,
      remark,
      ...fields,
      field("Description, for screen readers", alt),
    ),
    read: () => Object.assign({ alt: alt.value.trim() }, ...chosen.values()),
    preview,
  };
}
