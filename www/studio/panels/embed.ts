/** The choices for an embed, with the embed itself as their preview. */

import { attributesOf, type SnippetOptions } from "../../element";
import type { Store } from "../settings/store";
import { Signal } from "../signal";
import { h } from "../ui/dom";
import { choices } from "../ui/fields";

/** The preview is a second tree, beside the one on screen. */
const MOST_PREVIEWED = 2_000_000;

/** For each choice, its answers and what they set. The first is the usual one. */
const CHOICES: Record<string, Record<string, SnippetOptions>> = {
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
  changed: Signal;
  options(): SnippetOptions;
  /** Previews this link, or with none frees the preview. */
  preview(link: string | undefined): void;
}

export function embedChoices(store: Store): EmbedChoices {
  const changed = new Signal();
  const chosen = new Map<string, SnippetOptions | undefined>();
  const fields = Object.entries(CHOICES).map(([label, answers]) => {
    chosen.set(label, Object.values(answers)[0]);
    return choices({
      label,
      options: Object.keys(answers).map((value) => ({ value, label: value })),
      onChange(answer) {
        chosen.set(label, answers[answer]);
        changed.emit();
      },
    }).element;
  });
  const options = (): SnippetOptions => {
    const all: SnippetOptions = Object.assign(
      { alt: "A Brownian tree, growing" },
      ...chosen.values(),
    );
    return { ...all, stretch: all.aspect !== undefined && store.value("world") === "box" };
  };

  const page = h("div", { class: "embed-preview" });
  let shown = "";
  function preview(link: string | undefined): void {
    const isTooLarge = Number(store.value("particles")) > MOST_PREVIEWED;
    const attributes =
      link && !isTooLarge && attributesOf(link, { ...options(), alt: "Preview of the embed" });
    if (JSON.stringify(attributes) === shown) return;
    shown = JSON.stringify(attributes);
    const note = h("p", { class: "field-help" }, "This tree is too large to preview.");
    page.replaceChildren(attributes ? h("brownian-tree", Object.fromEntries(attributes)) : note);
  }
  return { element: h("div", { class: "stack" }, page, ...fields), changed, options, preview };
}
