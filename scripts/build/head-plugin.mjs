// Adds to each page's head: Open Graph tags, and the script that explains a page opened from disk.

/** Most crawlers want a whole address, which only the one who hosts the site knows. */
function previewAddress() {
  const site = (process.env.SITE_URL || undefined)?.replace(/\/?$/, "/");
  if (site && !URL.canParse(site)) throw new Error(`SITE_URL is not an address: ${site}`);
  return `${site ?? "./"}preview.jpg`;
}

/** @returns {import("vite").Plugin} */
export function headPlugin() {
  return {
    name: "head",
    transformIndexHtml(html) {
      const properties = {
        "og:type": "website",
        "og:title": html.match(/<title>(.*?)</)[1],
        "og:description": html.match(/name="description"\s+content="(.*?)"/)[1],
        "og:image": previewAddress(),
        "og:image:alt": "A Brownian tree, blue at its root and gold at its tips",
      };
      return [
        ...Object.entries(properties).map(([property, content]) => ({
          tag: "meta",
          attrs: { property, content },
        })),
        { tag: "meta", attrs: { name: "twitter:card", content: "summary_large_image" } },
        { tag: "script", attrs: { src: "./from-disk.js", defer: true } },
      ].map((tag) => ({ ...tag, injectTo: "head" }));
    },
  };
}
