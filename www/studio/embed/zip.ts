/** All that a figure needs on any static host, in one zip. */

import { strToU8, zipSync } from "fflate";
import { elementSnippet, escaped } from "../../element";
import { fileName } from "../export/save";
import { onDemand } from "../on-demand";
import type { Figure } from "./figure";
import { stillOf } from "./still";

const MODULE = "brownian-tree.js";
const LICENCES = "licenses.md";

async function fetched(name: string): Promise<Uint8Array> {
  const response = await onDemand(fetch(name));
  if (!response.ok) throw new Error(`This site does not have ${name}.`);
  return new Uint8Array(await response.arrayBuffer());
}

const pageOf = (snippet: string, title: string, still: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<link rel="icon" href="data:,">
<style>
  :root { color-scheme: light dark }
  body { max-width: 44rem; margin: 2rem auto; padding: 0 1rem; font: 1.05rem/1.55 system-ui, sans-serif }
  pre { padding: 1rem; border-radius: 8px; background: #8882; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all }
</style>
<main>
<h1>Your Brownian tree</h1>

${snippet}

<p>The tree grows once this folder is on a web host. Opened from your disk, it is only a picture.</p>
<p>To put it in a post, upload <b>${MODULE}</b>, <b>${LICENCES}</b> and <b>${escaped(still)}</b> beside the post,
and paste these lines. If you keep the files elsewhere, change the two addresses after <code>src</code>.</p>
<pre>${snippet.split("\n").map(escaped).join("\n")}</pre>
<p>A second figure needs only its own lines and its own picture.</p>
</main>
</html>
`;

export async function zipOf(figure: Figure): Promise<File> {
  const [module, licences, still] = await Promise.all([
    fetched(MODULE),
    fetched(LICENCES),
    stillOf(figure),
  ]);
  const options = { ...figure.options, module: MODULE, still: still.name };
  const snippet = elementSnippet(location.href, figure.link, options);
  const zip = zipSync({
    "index.html": strToU8(pageOf(snippet, options.alt ?? "", still.name)),
    [MODULE]: module,
    [LICENCES]: licences,
    [still.name]: [new Uint8Array(await still.arrayBuffer()), { level: 0 }],
  });
  return new File([zip as Uint8Array<ArrayBuffer>], fileName(figure.link, "zip"), {
    type: "application/zip",
  });
}
