// Pages printed by Chromium, as Poppler reads them.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import type { Page } from "@playwright/test";
import { serve } from "../../scripts/serve.mjs";
import { iframeSnippet } from "../../www/element/snippets";
import { digestOfCommand } from "./support/pixels";
import { countOf, eventOf, expect, expectRest, test } from "./support/trees";

/** The digest and the number of colours of each picture in the printed page. */
async function print(page: Page) {
  const [path, cwd] = [test.info().outputPath("page.pdf"), test.info().outputDir];
  await page.pdf({ path });
  execFileSync("pdfimages", [path, "picture"], { cwd });
  return readdirSync(cwd)
    .filter((name) => name.endsWith(".ppm"))
    .sort()
    .map((name) => {
      const file = readFileSync(`${cwd}/${name}`);
      const [header, width, height] = file
        .toString("latin1", 0, 30)
        .match(/^P6\s(\d+) (\d+)\s255\s/);
      const rgba = Buffer.alloc(4 * width * height, 255);
      for (let at = 0; at < width * height; at++)
        file.copy(rgba, 4 * at, header.length + 3 * at, header.length + 3 * at + 3);
      const colors = new Set(new Uint32Array(rgba.buffer, rgba.byteOffset, width * height)).size;
      return {
        digest: { width: Number(width), height: Number(height), crc32: crc32(rgba) },
        colors,
      };
    });
}

const linkOf = (seed: number) => `v=1&seed=${seed}&particles=3000&speed=max`;
const POPPLER = { tag: "@poppler" };

test(
  "every tree is printed finished, and the screen is left as it was",
  POPPLER,
  async ({ page, site, show }) => {
    const elsewhere = await serve();
    const tree = await show(`<main style="width:300px">
    <brownian-tree settings="${linkOf(1)}" paused controls></brownian-tree>
    <brownian-tree settings="${linkOf(2)}"></brownian-tree>
    <div style="height:2500px"></div>
    <brownian-tree settings="${linkOf(3)}" scroll></brownian-tree>
    ${iframeSnippet(site.url, linkOf(4), { controls: true })}
    ${iframeSnippet(elsewhere.url, linkOf(5))}</main>`);
    await eventOf(page, "done");
    for (const frame of page.frames().slice(1))
      await frame.waitForFunction(() => probe.events.length, null, { polling: 50 });
    await tree.evaluate((element) => element.step(100));
    const pictures = await print(page);
    elsewhere.close();
    expect(pictures).toHaveLength(5);
    const digests = pictures.map(({ digest }) => digest);
    for (const seed of [1, 2, 3, 4, 5]) {
      const expected = [];
      for (const size of digests) expected.push(await digestOfCommand(page, linkOf(seed), size));
      expect(
        digests.filter(({ crc32 }, at) => crc32 === expected[at].crc32),
        `seed ${seed}`,
      ).toHaveLength(1);
    }
    expect(await countOf(tree)).toBe(100);
    await expectRest(page);
    await expect(tree.locator("canvas")).toHaveCount(1);
    await page.emulateMedia({ media: "print" });
    await expect(tree.getByRole("button")).toHaveCount(0);
  },
);

test(
  "a tree that would take hours is printed as far as it gets, and spares the others",
  POPPLER,
  async ({ page, show }) => {
    await show(`<main style="width:300px">
    <brownian-tree paused settings="preset=coral&seed=1&particles=100M"></brownian-tree>
    <brownian-tree paused settings="${linkOf(2)}"></brownian-tree></main>`);
    await eventOf(page, "ready", 2);
    const [huge, small] = await print(page);
    expect(huge.colors).toBeGreaterThan(500);
    expect(small.digest).toEqual(await digestOfCommand(page, linkOf(2), small.digest));
  },
);

test("the article prints all its figures without being scrolled", POPPLER, async ({ page }) => {
  await page.goto("article.html");
  const figures = await page.locator("brownian-tree").count();
  await eventOf(page, "ready", figures);
  const pictures = await print(page);
  expect(pictures.filter(({ colors }) => colors > 50)).toHaveLength(figures);
});
