import { Copy, Share } from "lucide";
import { elementSnippet, iframeSnippet } from "../../element/snippets";
import { copy } from "../chrome/clipboard";
import { addressOf } from "../settings/address";
import type { Studio } from "../studio";
import { button } from "../ui/button";
import { h } from "../ui/dom";
import { helpFor, labelFor } from "../ui/fields";
import { stillField } from "./still";

const EMBED = { controls: true, alt: "A Brownian tree, growing" };

const SNIPPETS = [
  {
    name: "Link",
    help: "Grows this very tree, particle for particle, in any browser.",
    rows: 2,
    write: addressOf,
  },
  {
    name: "Element",
    help: "For a blog post or any web page. On another site, it needs this one to send the header Access-Control-Allow-Origin, as GitHub Pages does.",
    rows: 4,
    write: (link: string, still: string) =>
      elementSnippet(location.href, link, { ...EMBED, still }),
  },
  {
    name: "Iframe",
    help: "For sites that strip scripts.",
    rows: 4,
    write: (link: string, still: string) => iframeSnippet(location.href, link, { ...EMBED, still }),
  },
];

export function buildShare(body: HTMLElement, { store, notices }: Studio): void {
  const still = stillField(store, notices);
  for (const { name, help, rows, write } of SNIPPETS) {
    const text = h("textarea", { class: "input", rows, readonly: true });
    text.addEventListener("focus", () => text.select());
    const show = () => {
      text.value = write(store.link, still.address());
    };
    store.watch(show);
    still.changed.on(show);
    const onClick = () => void copy(notices, name, text.value);
    const copier = button({ label: "Copy", icon: Copy, kind: "quiet", onClick });
    copier.setAttribute("aria-label", `Copy ${name.toLowerCase()}`);
    const head = h("div", { class: "field-head" }, labelFor(text, name), copier);
    body.append(h("div", { class: "field snippet" }, head, text, helpFor(text, help)));
  }

  body.append(still.element);

  if ("share" in navigator) {
    // It rejects when the user closes the system's sheet, which needs no message.
    const onClick = () => void navigator.share({ url: addressOf(store.link) }).catch(() => {});
    body.prepend(button({ label: "Send to…", icon: Share, kind: "primary", onClick }));
  }
  const article = h("a", { href: "article.html" }, "How a Brownian tree grows");
  body.append(h("p", { class: "note" }, "An example: ", article));
}
