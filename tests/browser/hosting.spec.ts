// The built files on other people's hosts and pages.
import AxeBuilder from "@axe-core/playwright";
import { serve } from "../../scripts/serve.mjs";
import { elementSnippet, iframeSnippet } from "../../www/element/snippets";
import { nativeSummary } from "../node/command";
import { countOf, eventOf, eventsOf, expect, pictureOf, stateOf, test } from "./support/trees";

const SMALL = "v=1&seed=7&particles=2000&speed=max";
const ALT = `"Ice" & <b>frost</b> #1`;

test("the snippet works from another origin, as one request, under a strict policy @quick", async ({
  page,
  site,
}) => {
  const blog = await serve();
  const policy = `default-src 'none'; script-src ${new URL(site.url).origin} 'wasm-unsafe-eval'`;
  const html = elementSnippet(site.url, SMALL, { controls: true, alt: ALT }).replace(
    / style=".*?"/,
    "",
  );
  const post = blog.addPage(`<!doctype html>${html}`, {
    "content-security-policy": `${policy}; require-trusted-types-for 'script'`,
  });
  const requests: string[] = [];
  const complaints: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  page.on("console", (message) => complaints.push(message.text()));
  await page.goto(post);
  await eventOf(page, "done");
  blog.close();
  const tree = page.locator("brownian-tree");
  expect((await stateOf(tree)).fingerprint).toBe(nativeSummary(SMALL).fingerprint);
  expect(await pictureOf(tree)).toMatchObject({ width: 1264, height: 948 });
  await expect(page.getByRole("img", { name: ALT, exact: true })).toBeVisible();
  expect(requests).toEqual([post, `${site.url}brownian-tree.js`]);
  expect(complaints).toEqual([]);
});

test("loading the module twice is harmless", async ({ page, show }) => {
  await show(`<script type="module" src="brownian-tree.js?again"></script>
    <brownian-tree settings="${SMALL}"></brownian-tree>`);
  await eventOf(page, "done");
  expect(await eventsOf(page, "ready")).toHaveLength(1);
  expect(await page.evaluate(() => probe.memories.length)).toBe(1);
});

test("the iframe snippet does the same, sandboxed too @quick", async ({ page, site }) => {
  const snippet = iframeSnippet(site.url, SMALL, { controls: true, alt: ALT });
  await page.goto(site.addPage(snippet.replace("<iframe", '<iframe sandbox="allow-scripts"')));
  const frame = page.frameLocator("iframe");
  const tree = frame.locator("brownian-tree");
  await expect.poll(() => countOf(tree)).toBe(2000);
  const { link, count, fingerprint } = nativeSummary(SMALL);
  expect(await stateOf(tree)).toEqual({ link, count, fingerprint });
  expect(await tree.evaluate(() => probe.events[0]?.detail.warnings)).toEqual([]);
  expect(await tree.boundingBox()).toEqual(await page.locator("iframe").boundingBox());
  await expect(frame.getByRole("img", { name: ALT, exact: true })).toBeVisible();
  await expect(frame.getByRole("link")).toHaveAttribute("href", `${site.url}?${link}`);
});

test("an iframe with scroll grows as it comes into view", async ({ page, site }) => {
  const snippet = iframeSnippet(site.url, SMALL, { scroll: true });
  await page.goto(site.addPage(`<div style="width:600px;margin:600px 0">${snippet}</div>`));
  const tree = page.frameLocator("iframe").locator("brownian-tree");
  await expect.poll(() => countOf(tree)).toBeGreaterThan(0);
  expect(await countOf(tree)).toBeLessThan(1000);
  await page.evaluate(() => scrollTo(0, 400));
  await expect.poll(() => countOf(tree)).toBe(2000);
});

test("embed.html takes escaped links, and explains wrong ones", async ({ page }) => {
  await page.goto("embed.html?seed=7&amp;paused&amp;controls=off&amp;particles=300");
  expect(await eventOf(page, "ready")).toEqual({ link: "v=1&seed=7&particles=300", warnings: [] });
  await expect(page.locator("brownian-tree[paused]:not([controls])")).toBeVisible();
  await page.goto("embed.html?particles=-5");
  await expect(page.getByRole("alert")).toContainText("particles");
});

test("every figure of the article grows", async ({ page }) => {
  await page.goto("article.html");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("How a Brownian tree grows");
  const trees = await page.locator("brownian-tree").all();
  expect(trees.length).toBeGreaterThan(5);
  for (const tree of trees) {
    await tree.evaluate((element) => element.scrollIntoView({ block: "center" }));
    await expect.poll(async () => (await pictureOf(tree)).painted).toBeGreaterThan(0);
  }
  const ready = await eventsOf(page, "ready");
  expect(ready.flatMap(({ detail }) => detail.warnings)).toEqual([]);
  expect(await eventsOf(page, "error")).toEqual([]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});
