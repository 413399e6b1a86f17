import { Copy, Download, Send } from "lucide";
import { elementSnippet, iframeSnippet } from "../../element";
import { embedChoices } from "../embed/choices";
import { siteDownload } from "../embed/download";
import { figureOf } from "../embed/figure";
import { stillOf } from "../embed/still";
import { stillField } from "../embed/still-field";
import { saver } from "../export/saver";
import { addressOf } from "../settings/address";
import { WHOLE } from "../settings/store";
import type { Studio } from "../studio";
import { button } from "../ui/button";
import { copy } from "../ui/clipboard";
import { h } from "../ui/dom";
import { choices, helpFor, labelFor, section } from "../ui/fields";
import { longLinkNote } from "./long-link";

const HELP = {
  Link: "Grows this very tree, particle for particle, in any browser.",
  Element:
    "Loads the module from this site, which must send the header Access-Control-Allow-Origin, as GitHub Pages does.",
  Iframe: "For sites that strip scripts. It cannot see the page’s colours, and keeps its own.",
};
const DOWNLOAD_HELP = "A zip with the module, a still and a page. It needs nothing from this site.";

export function buildShare(body: HTMLElement, { store, camera, notices, panels }: Studio): void {
  let isWhole = false;
  const whole = () => store.catalog.withAll(store.link, WHOLE) ?? store.link;
  const link = () => store.catalog.shareable(isWhole ? whole() : store.link);
  const figure = (shared = link()) => figureOf(store.catalog, shared, embed.read(), camera.aspect);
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
  const embed = embedChoices(store, show);
  const still = stillField(notices, figure, show);
  const picture = () => stillOf({ link: link(), aspect: 4 / 3 });
  const longLink = longLinkNote(
    saver({ label: "Save the picture", icon: Download }, notices, picture),
  );

  function copyField(name: keyof typeof HELP) {
    const text = h("textarea", { class: "input", rows: name === "Link" ? 2 : 4, readonly: true });
    text.addEventListener("focus", () => text.select());
    const onClick = (): void => {
      show();
      void copy(notices, name, text.value);
    };
    const copier = button({ label: "Copy", icon: Copy, kind: "quiet", onClick });
    copier.setAttribute("aria-label", `Copy ${name.toLowerCase()}`);
    const head = h("div", { class: "field-head" }, labelFor(text, name), copier);
    return {
      text,
      element: h("div", { class: "field snippet" }, head, text, helpFor(text, HELP[name])),
    };
  }
  const [address, element, iframe] = [copyField("Link"), copyField("Element"), copyField("Iframe")];

  function show(): void {
    if (panels.current !== "Share" || store.link === "") {
      embed.preview(undefined);
      return;
    }
    const shared = link();
    const shown = figure(shared);
    embed.preview(shown);
    scope.element.hidden = whole() === store.link;
    address.text.value = addressOf(shared);
    longLink.set(address.text.value);
    const options = { ...shown.options, still: still.addressFor(shown) };
    element.text.value = elementSnippet(location.href, shown.link, options);
    iframe.text.value = iframeSnippet(location.href, shown.link, options);
  }
  for (const signal of [store.changed, panels.changed]) signal.on(show);

  const onClick = () => panels.open("Send");
  const download = siteDownload(notices, figure);
  const example = h("a", { href: "examples/post/" }, "a post with many figures");
  body.append(
    button({ label: "Send a picture or a clip", icon: Send, kind: "primary", onClick }),
    scope.element,
    address.element,
    longLink.element,
    section(
      "In a page of your own",
      embed.element,
      h("div", { class: "field" }, download, helpFor(download, DOWNLOAD_HELP)),
      element.element,
      iframe.element,
      still.element,
    ),
    h("p", { class: "note" }, "An example: ", example),
  );
}
