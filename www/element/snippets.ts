// The HTML that an author pastes into a post. `site` is the address of any page of this site.
import { FLAGS, type Flag } from "./flags";

export interface SnippetOptions extends Partial<Record<Flag, boolean>> {
  alt?: string;
  /** Width over height, as CSS writes it, if not the usual. */
  aspect?: string;
  /** Whether the element takes the colour of the page's text, and has no background. */
  blendsIn?: boolean;
  /** The address of a picture that stands in where the tree cannot grow. */
  still?: string;
}

const TITLE = "A Brownian tree";
const INVITATION = "Watch this Brownian tree grow";

function quoted(text: string): string {
  const entities: Record<string, string> = { "&": "amp", '"': "quot", "<": "lt", ">": "gt" };
  return `"${text.replace(/[&"<>]/g, (character) => `&${entities[character]};`)}"`;
}

/** A page's address with a link. */
export const withLink = (page: string, link: string): string => `${page}?${link}`;

/** A link that opens the tree in the full page. Some hosts would redirect index.html, and drop its query. */
function anchor(site: string, link: string, content: string): string {
  return `<a href=${quoted(withLink(new URL("./", site).href, link))}>${content}</a>`;
}

function image(still: string, alt: string | undefined): string {
  return `<img src=${quoted(still)} alt=${quoted(alt || TITLE)} width="100%">`;
}

/** The element's attributes, with empty text for a flag. */
export function attributesOf(
  link: string,
  options: SnippetOptions,
): [name: string, value: string][] {
  const style = [
    options.aspect && `aspect-ratio: ${options.aspect}`,
    options.blendsIn && "--tree-palette: currentColor; --tree-background: transparent",
  ];
  const texts = Object.entries({ alt: options.alt ?? "", style: style.filter(Boolean).join("; ") });
  return [
    ["settings", link],
    ...FLAGS.filter((flag) => options[flag]).map((flag): [string, string] => [flag, ""]),
    ...texts.filter(([, text]) => text),
  ];
}

export function elementSnippet(site: string, link: string, options: SnippetOptions = {}): string {
  const attributes = attributesOf(link, options).map(([name, value]) =>
    value ? `${name}=${quoted(value)}` : name,
  );
  const fallback = anchor(
    site,
    link,
    options.still ? image(options.still, options.alt) : INVITATION,
  );
  return [
    `<script type="module" src=${quoted(new URL("brownian-tree.js", site).href)}></script>`,
    `<brownian-tree ${attributes.join(" ")}>`,
    `  ${fallback}`,
    "</brownian-tree>",
  ].join("\n");
}

/** The frame is not lazy, since one that has not loaded would be printed blank. */
export function iframeSnippet(site: string, link: string, options: SnippetOptions = {}): string {
  const extras: string[] = FLAGS.filter((flag) => options[flag]);
  if (options.alt) extras.push(`alt=${encodeURIComponent(options.alt)}`);
  // All is in the fragment, which survives such a redirect of embed.html.
  const source = new URL(`embed.html#${[...extras, link.replace("#", "&")].join("&")}`, site).href;
  // On a dark page, a browser puts an opaque backdrop behind an iframe of another colour scheme.
  const style = `width:100%;aspect-ratio:${options.aspect ?? "4/3"};border:0;color-scheme:light`;
  // An iframe's own children are never shown, so its fallback follows it.
  const still = options.still ? `<noscript>${image(options.still, options.alt)}</noscript>` : "";
  return [
    `<iframe src=${quoted(source)} title=${quoted(options.alt || TITLE)} style="${style}"></iframe>`,
    `<p>${anchor(site, link, still + INVITATION)}</p>`,
  ].join("\n");
}
