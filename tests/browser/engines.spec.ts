// The same trees in Chromium, Firefox and WebKit.
import { readFileSync } from "node:fs";
import { ROOT } from "../../scripts/shell.mjs";
import { nativeSummary } from "../node/command";
import { ENGINES, type Tab } from "./support/engines";
import { expect, test } from "./support/test";

const PINNED = `${ROOT}tests/fixtures/pinned.json`;
const LINK = "seed=18446744073709551615&particles=5000&speed=max";

/** Runs in the page. */
async function growAtOnce(link: string): Promise<string> {
  const tree = document.createElement("brownian-tree");
  tree.hidden = true;
  tree.setAttribute("settings", link);
  await new Promise((resolve, reject) => {
    tree.addEventListener("ready", resolve);
    tree.addEventListener("error", ({ detail }) => reject(new Error(detail.message)));
    document.body.append(tree);
  });
  tree.step(Number.POSITIVE_INFINITY);
  const { fingerprint } = tree;
  tree.remove();
  return fingerprint;
}

/** Runs in the page. */
function lookAtTree() {
  const tree = document.querySelector("brownian-tree");
  const canvas = tree?.shadowRoot?.querySelector("canvas");
  if (!tree || !canvas?.width) return null;
  const image = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
  return {
    fingerprint: tree.fingerprint,
    drawn: new Set(new Uint32Array(image?.data.buffer ?? new ArrayBuffer(0))).size > 50,
    fills: Math.abs(canvas.width - tree.clientWidth * devicePixelRatio) <= 1,
  };
}

for (const [name, open] of Object.entries(ENGINES)) {
  test.describe(name, { tag: `@${name.toLowerCase()}` }, () => {
    test.describe.configure({ mode: "default" });
    let tab: Tab;
    test.beforeAll(async () => {
      tab = await open();
    });
    test.afterAll(() => tab?.close());

    async function expectTreeAt(url: string): Promise<void> {
      await tab.goto(url);
      await expect
        .poll(() => tab.evaluate(`(${lookAtTree})()`))
        .toEqual({ fingerprint: nativeSummary(LINK).fingerprint, drawn: true, fills: true });
    }

    test("the page grows and draws a link", ({ site }) => expectTreeAt(`${site.url}?${LINK}`));

    test("the element does, under a strict policy", ({ site }) => {
      const html = `<!doctype html><script type="module" src="brownian-tree.js"></script>
        <brownian-tree settings="${LINK}" controls></brownian-tree>`;
      const policy = `default-src 'none'; script-src ${new URL(site.url).origin} 'wasm-unsafe-eval'`;
      return expectTreeAt(site.addPage(html, { "content-security-policy": policy }));
    });

    test("every pinned link has its fingerprint", async ({ site }) => {
      await tab.goto(site.addPage('<script type="module" src="brownian-tree.js"></script><body>'));
      const pinned: { link: string; fingerprint: string }[] = JSON.parse(
        readFileSync(PINNED, "utf8"),
      );
      expect(pinned.length).toBeGreaterThan(0);
      for (const { link, fingerprint } of pinned) {
        // pixels.spec.ts grows these.
        if (name === "Chromium" && /^v=1&preset=\w+&seed=1$/.test(link)) continue;
        const grown = await tab.evaluate(`(${growAtOnce})(${JSON.stringify(link)})`);
        expect.soft(grown, link).toBe(fingerprint);
      }
    });
  });
}
