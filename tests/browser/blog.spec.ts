// A blogger's way to a post: the zip, its snippet, and the example.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { serve } from "../../scripts/serve.mjs";
import { ROOT } from "../../scripts/shell.mjs";
import { elementSnippet } from "../../www/element/snippets";
import { nativeSummary } from "../node/command";
import { expect, test } from "./studio/studio";
import { violations } from "./support/axe";

test("the zip works under a sub-path of another origin, with no request elsewhere @quick", async ({
  page,
  site,
  studio,
}, info) => {
  await studio.grow();
  const fingerprint = await studio.fingerprint();
  await studio.panel("Share");
  const download = page.waitForEvent("download");
  await studio.button("Download for my site").click();
  const files = unzipSync(readFileSync(await (await download).path()));
  const [still] = Object.keys(files).filter((name) => name.endsWith(".png"));
  expect(Object.keys(files)).toEqual(["index.html", "brownian-tree.js", "licenses.md", still]);
  const folder = info.outputPath("post");
  mkdirSync(folder);
  for (const [name, bytes] of Object.entries(files)) writeFileSync(`${folder}/${name}`, bytes);
  expect(nativeSummary(`${folder}/${still}`).fingerprint).toBe(fingerprint);

  const blog = await serve({ folder, base: "/blog/2027/" });
  const requests: string[] = [];
  await page.goto("about:blank");
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(blog.url);
  await expect(studio.tree).toHaveJSProperty("fingerprint", fingerprint);
  const open = page.getByRole("link", { name: "Open in the full page" });
  await expect(open).toHaveAttribute("href", `${site.url}?${await studio.link()}`);
  expect(requests.filter((address) => !address.startsWith(blog.url))).toEqual([]);
  blog.close();
});

test("a snippet holds its figure's place until the module has come", async ({ page, site }) => {
  const figures = [{}, { still: "preview.jpg", aspect: "3/1" }].map((options) =>
    elementSnippet(site.url, "seed=1&particles=100", options),
  );
  const post = site.addPage(`<!doctype html>${figures.join("")}<p>Below`);
  await page.route("**/brownian-tree.js", (route) => route.abort());
  await page.goto(post);
  const before = await page.getByText("Below").boundingBox();
  await page.unrouteAll();
  await page.reload();
  await expect(page.locator("canvas").first()).toBeVisible();
  expect(await page.getByText("Below").boundingBox()).toEqual(before);
});

test.describe("the example post, on a phone", () => {
  test.use({ viewport: { width: 360, height: 700 }, reducedMotion: "reduce" });

  test("grows every figure", async ({ page }) => {
    await page.goto("examples/post/");
    for (const tree of await page.locator("brownian-tree").all()) {
      await tree.scrollIntoViewIfNeeded();
      await expect.poll(() => tree.evaluate(({ count }) => count)).toBeGreaterThan(0);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await violations(page)).toEqual([]);
  });

  test("has a picture, a link and a description of its own for each", () => {
    const html = readFileSync(`${ROOT}examples/post/index.html`, "utf8");
    const figures = [
      ...html.matchAll(/settings="(.*?)".*?href="(.*?)"><img src="(.*?)" alt="(.*?)"/gs),
    ];
    expect(new Set(figures.map(([, , , , alt]) => alt)).size).toBe(17);
    for (const [, link, address, still] of figures) {
      expect(address).toBe(`../../?${link}`);
      expect(readFileSync(`${ROOT}dist/examples/post/${still}`).length).toBeGreaterThan(500);
    }
  });
});
