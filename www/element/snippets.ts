// The HTML that an author pastes into a post. `site` is the address of any page of this site.
import { FLAGS, type Flag } from "./flags";

export interface SnippetOptions extends Partial<Record<Flag, boolean>> {
  alt?: string;
  /** Width over height, as CSS writes it, if not the usual. */
  aspect?: string;
  /** The values of `--tree-palette` and `--tree-background`. */
  palette?: string;
  background?: string;
  /** The address of a picture that stands in where the tree cannot grow. */
  still?: string;
  /** The address of the module, if not this site's. */
  module?: string;
}

export const USUAL_ASPECT = "4/3";
const TITLE = "A Brownian tree";

export function escaped(text: string): string {
  const entities: Record<string, string> = { "&": "amp", '"': "quot", "<": "lt", ">": "gt" };
  // A blank line would end the HTML in Markdown.
  return text.replace(/[&"<>]/g, (character) => `&${entities[character]};`).replaceAll("\n", " ");
}

const quoted = (text: string): string => `"${escaped(text)}"`;

/** A link's text, which tells it from those of a post's other figures. */
const invitation = (alt: string | undefined): string => `${escaped(alt || TITLE)} (watch it grow)`;

/** A page's address with a link. */
export const withLink = (page: string, link: string): string => `${page}?${link}`;

/** A link that opens the tree in the full page. Some hosts would redirect index.html, and drop its query. */
function anchor(site: string, link: string, content: string): string {
  return `<a href=${quoted(withLink(new URL("./", site).href, link))}>${content}</a>`;
}

function image(still: string, alt: string | undefined): string {
  return `<img src=${quoted(still)} alt=${quoted(alt || TITLE)} width="100%" loading="lazy">`;
}

/** The element's attributes, with empty text for a flag. */
export function attributesOf(
  link: string,
  options: SnippetOptions,
): [name: string, value: string][] {
  const style = [
    // These hold the figure's place until the module has come.
    `display:block;aspect-ratio:${options.aspect ?? USUAL_ASPECT};overflow:hidden`,
    options.palette && `--tree-palette:${options.palette}`,
    options.background && `--tree-background:${options.background}`,
  ];
  const texts = Object.entries({ alt: options.alt ?? "", style: style.filter(Boolean).join(";") });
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
    options.still ? image(options.still, options.alt) : invitation(options.alt),
  );
  const module = options.module ?? new URL("brownian-tree.js", site).href;
  return [
    `<script type="module" src=${quoted(module)} fetchpriority="low"></script>`,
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
  const style = `width:100%;aspect-ratio:${options.aspect ?? USUAL_ASPECT};border:0;color-scheme:light`;
  // An iframe's own children are never shown, so its fallback follows it.
  const still = options.still ? `<noscript>${image(options.still, options.alt)}</noscript>` : "";
  return [
    `<iframe src=${quoted(source)} title=${quoted(options.alt || TITLE)} style="${style}"></iframe>`,
    `<p>${anchor(site, link, still + invitation(options.alt))}</p>`,
  ].join("\n");
}
