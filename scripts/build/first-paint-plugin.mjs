// Has a page paint from its HTML alone. Its style sheet goes inside, which saves a round trip, and its
// modules are fetched after that paint, since an engine that is in the cache would run before it.

const STYLE_SHEET = /<link rel="stylesheet"[^>]* href="\.\/(assets\/[^"]+)">/g;
const MODULE =
  /<(?:script type="module"|link rel="modulepreload")[^>]* (?:src|href)="([^"]+)"[^>]*>(?:<\/script>)?/g;

/** Runs in the page. A tab that is not shown never paints, so it waits only so long. */
function loadAfterPaint(addresses) {
  const load = () => {
    for (const src of addresses.splice(0)) {
      document.head.append(
        Object.assign(document.createElement("script"), { type: "module", src }),
      );
    }
  };
  new PerformanceObserver(load).observe({ type: "paint", buffered: true });
  setTimeout(load, 500);
}

/**
 * @param {string[]} pages
 * @returns {import("vite").Plugin}
 */
export function firstPaintPlugin(pages) {
  return {
    name: "first-paint",
    apply: "build",
    transformIndexHtml: {
      order: "post",
      handler(html, { path, bundle }) {
        if (!pages.includes(path.slice(1))) return html;
        const addresses = [...html.matchAll(MODULE)].map(([, address]) => address);
        const loader = `(${loadAfterPaint})(${JSON.stringify(addresses)})`;
        return html
          .replace(MODULE, "")
          .replace("</head>", () => `<script type="module">${loader}</script></head>`)
          .replace(STYLE_SHEET, (_, name) => {
            const css = bundle[name].source.replaceAll("url(./", "url(./assets/");
            delete bundle[name];
            return `<style>${css}</style>`;
          });
      },
    },
  };
}
