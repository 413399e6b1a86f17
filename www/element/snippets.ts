// The HTML that an author pastes into a post. `site` is the address of any page of this site.

export interface SnippetOptions {
  alt?: string;
  controls?: boolean;
  loop?: boolean;
  scroll?: boolean;
}

const FLAGS = ["controls", "loop", "scroll"] as const;

function quoted(text: string): string {
  const entities: Record<string, string> = { "&": "amp", '"': "quot", "<": "lt", ">": "gt" };
  return `"${text.replace(/[&"<>]/g, (character) => `&${entities[character]};`)}"`;
}

export function elementSnippet(site: string, link: string, options: SnippetOptions = {}): string {
  const attributes = [`settings=${quoted(link)}`, ...FLAGS.filter((flag) => options[flag])];
  if (options.alt) attributes.push(`alt=${quoted(options.alt)}`);
  return [
    `<script type="module" src=${quoted(new URL("brownian-tree.js", site).href)}></script>`,
    `<brownian-tree ${attributes.join(" ")}></brownian-tree>`,
  ].join("\n");
}

export function iframeSnippet(site: string, link: string, options: SnippetOptions = {}): string {
  const extras: string[] = FLAGS.filter((flag) => options[flag]);
  if (options.alt) extras.push(`alt=${encodeURIComponent(options.alt)}`);
  const source = `${new URL("embed.html", site).href}?${[...extras, link].join("&")}`;
  // On a dark page, a browser puts an opaque backdrop behind an iframe of another colour scheme.
  const style = "width:100%;aspect-ratio:4/3;border:0;color-scheme:light";
  const title = quoted(options.alt || "A Brownian tree");
  return `<iframe src=${quoted(source)} title=${title} loading="lazy" style="${style}"></iframe>`;
}
