import { Copy, Download, Send } from "lucide";
import { elementSnippet, iframeSnippet, type SnippetOptions } from "../../element";
import { addressOf } from "../settings/address";
import { WHOLE } from "../settings/store";
import type { Studio } from "../studio";
import { button } from "../ui/button";
import { copy } from "../ui/clipboard";
import { h } from "../ui/dom";
import { choices, helpFor, labelFor, section } from "../ui/fields";
import { embedChoices } from "./embed";
import { longLinkNote } from "./long-link";
import { stillField, stillSaver } from "./still";

interface Snippet {
  name: string;
  help: string;
  write(link: string, options: SnippetOptions): string;
}

const LINK: Snippet = {
  name: "Link",
  help: "Grows this very tree, particle for particle, in any browser.",
  write: (link) => addressOf(link),
};

const EMBEDS: Snippet[] = [
  {
    name: "Element",
    help: "For a blog post or any web page. On another site, it needs this one to send the header Access-Control-Allow-Origin, as GitHub Pages does.",
    write: (link, options) => elementSnippet(location.href, link, options),
  },
  {
    name: "Iframe",
    help: "For sites that strip scripts. It cannot see the page’s colours, and keeps its own.",
    write: (link, options) => iframeSnippet(location.href, link, options),
  },
];

export function buildShare(body: HTMLElement, { store, notices, panels }: Studio): void {
  let isWhole = false;
  const whole = () => store.catalog.withAll(store.link, WHOLE) ?? store.link;
  const link = () => store.catalog.shareable(isWhole ? whole() : store.link);
  const scope = choices({
    label: "Shows",
    options: [
      { value: "screen", label: "What is on screen" },
      { value: "whole", label: "The whole growth" },
    ],
    onChange(value) {
      isWhole = value === "whole";
      show();
    },
  });
  const [embed, still] = [embedChoices(store), stillField(store, notices, link)];
  const longLink = longLinkNote(
    stillSaver({ label: "Save the picture", icon: Download }, notices, link),
  );

  const fields = [LINK, ...EMBEDS].map((snippet) => {
    const { name, help } = snippet;
    const text = h("textarea", { class: "input", rows: snippet === LINK ? 2 : 4, readonly: true });
    text.addEventListener("focus", () => text.select());
    const onClick = (): void => {
      show();
      void copy(notices, name, text.value);
    };
    const copier = button({ label: "Copy", icon: Copy, kind: "quiet", onClick });
    copier.setAttribute("aria-label", `Copy ${name.toLowerCase()}`);
    const head = h("div", { class: "field-head" }, labelFor(text, name), copier);
    return {
      snippet,
      text,
      element: h("div", { class: "field snippet" }, head, text, helpFor(text, help)),
    };
  });

  function show(): void {
    const isOpen = panels.current === "Share" && store.link !== "";
    const shared = isOpen ? link() : undefined;
    embed.preview(shared);
    if (!shared) return;
    scope.element.hidden = whole() === store.link;
    longLink.set(addressOf(shared));
    const options = { ...embed.options(), still: still.address() };
    for (const { snippet, text } of fields) text.value = snippet.write(shared, options);
  }
  for (const signal of [store.changed, panels.changed, embed.changed, still.changed])
    signal.on(show);

  const [first, ...others] = fields.map(({ element }) => element);
  body.append(
    scope.element,
    first ?? "",
    longLink.element,
    section("In a page of your own", embed.element, ...others, still.element),
  );

  const onClick = () => panels.open("Send");
  body.prepend(button({ label: "Send a picture or a clip", icon: Send, kind: "primary", onClick }));
  const article = h("a", { href: "article.html" }, "How a Brownian tree grows");
  body.append(h("p", { class: "note" }, "An example: ", article));
}
