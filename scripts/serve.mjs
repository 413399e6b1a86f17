// A static server on a free loopback port, for tests and benchmarks.
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { ROOT } from "./shell.mjs";

/**
 * Serves `folder` under the path `base`, which ends with a slash.
 * `addPage` serves some HTML beside it, with any response headers, and returns its URL.
 */
export async function serve({ folder = join(ROOT, "dist"), base = "/", headers = {} } = {}) {
  const files = sirv(folder, { dev: true });
  const pages = new Map();
  const server = createServer((request, response) => {
    const page = pages.get(request.url);
    for (const [name, value] of Object.entries({ ...headers, ...page?.headers })) {
      response.setHeader(name, value);
    }
    if (page) return response.end(page.html);
    // Browsers ask for this unbidden, and would log a 404 among the messages that tests read.
    if (request.url === "/favicon.ico") return response.writeHead(204).end();
    if (!request.url.startsWith(base)) return response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    return files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${/** @type {{port: number}} */ (server.address()).port}`;
  return {
    url: origin + base,
    /** @param {string} html @param {Record<string, string>} pageHeaders */
    addPage(html, pageHeaders = {}) {
      const path = `${base}page-${pages.size}.html`;
      const type = { "content-type": "text/html; charset=utf-8" };
      pages.set(path, { html, headers: { ...type, ...pageHeaders } });
      return origin + path;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
