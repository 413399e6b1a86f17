// Each figure of the essay shows its claim, and answers to the reader.
import type { Page } from "@playwright/test";
import { nativeSummary } from "../node/command";
import { countOf, expect, expectRest, pictureOf, stateOf, type Tree, test } from "./support/trees";

test.use({ viewport: { width: 900, height: 900 } });
test.beforeEach(({ page }) => page.goto("article.html"));

async function figure(page: Page, id: string) {
  const tree = page.locator(`#${id}`);
  await tree.evaluate((element) => element.scrollIntoView({ block: "center" }));
  await expect.poll(() => countOf(tree)).toBeGreaterThan(0);
  return tree;
}

test("it opens on walkers that come one by one, and a button releases a single one", async ({
  page,
}) => {
  const opening = await figure(page, "opening");
  await expect.poll(() => countOf(opening)).toBeGreaterThan(700);
  const tree = await figure(page, "one-path");
  await page.getByRole("button", { name: "Release a walker" }).click();
  await expect(page.getByRole("slider", { name: "Walker" })).toHaveValue("52");
  await expect(tree).toHaveAttribute("at", "52");
  expect(await countOf(tree)).toBe(52);
});

test("one slider rewinds the lump and the tree, and the lump is the smaller @quick", async ({
  page,
}) => {
  const trees = [await figure(page, "straight"), await figure(page, "wandering")];
  await page.getByRole("slider", { name: "Particles" }).first().fill("1000");
  const gyrations = [];
  for (const tree of trees) {
    await expect.poll(() => countOf(tree)).toBe(1000);
    gyrations.push(await tree.evaluate((element: Tree) => element.measure().gyration));
  }
  expect(gyrations[0]).toBeLessThan(0.75 * gyrations[1]);
});

test("holding the ring grows particles in the gap", async ({ page }) => {
  const [tree, ring] = [await figure(page, "gap"), page.locator("#gap-mark circle")];
  await expect.poll(() => countOf(tree)).toBe(2500);
  const { x, y, width, height } = await ring.boundingBox();
  const middle = [x + width / 2, y + height / 2] as const;
  const room = () =>
    tree.evaluate((element: Tree, middle) => {
      const [{ x, y }, all] = [element.toTree(...middle), element.positions()];
      let least = Infinity;
      for (let at = 0; at < all.length; at += 2)
        least = Math.min(least, Math.hypot(all[at] - x, all[at + 1] - y));
      return least;
    }, middle);
  const before = await room();
  expect(before).toBeGreaterThan(8);
  await page.mouse.move(...middle);
  await page.mouse.down();
  await expect.poll(room).toBeLessThan(before / 2);
  await page.mouse.up();
  await expect(ring).toBeHidden();
});

test("the zoom ends among single particles", async ({ page }) => {
  const tree = await figure(page, "deep");
  await page.getByRole("slider", { name: "Zoom" }).fill("1");
  await expect(tree).toHaveAttribute("view", /,36\.00$/);
  await expect.poll(async () => (await pictureOf(tree)).painted).toBeGreaterThan(10_000);
});

test("the dimension is measured from the tree on show", async ({ page }) => {
  const tree = await figure(page, "measured");
  await tree.evaluate((element: Tree) => element.step(Infinity));
  await expect.poll(() => countOf(tree)).toBe(100_000);
  const { dimension } = nativeSummary((await stateOf(tree)).link);
  expect(dimension).toBeCloseTo(1.71, 1);
  await expect(page.locator("#dimension")).toContainText(dimension.toFixed(2));
  expect(await page.locator("#plot circle").count()).toBeGreaterThan(15);
});

test("the sliders of the rule regrow their trees", async ({ page }) => {
  for (const [id, name, place, key] of [
    ["sticky", "Stickiness", "-2", "stickiness=0.01"],
    ["sharp", "Sharpness", "3.5", "sharpness=3.5"],
  ]) {
    const tree = await figure(page, id);
    await page.getByRole("slider", { name }).fill(place);
    await expect.poll(async () => (await stateOf(tree)).link).toContain(key);
    const summary = nativeSummary((await stateOf(tree)).link);
    await expect(tree).toHaveJSProperty("fingerprint", summary.fingerprint);
  }
});

test("the first whole path keeps within its frame", async ({ page }) => {
  const tree = await figure(page, "one-path");
  await expectRest(page);
  const inkAtEdges = await tree.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas;
    const context = canvas.getContext("2d");
    const edges = [
      [0, 0, width, 2],
      [0, height - 2, width, 2],
      [0, 0, 2, height],
      [width - 2, 0, 2, height],
    ];
    return edges.some((edge) =>
      context.getImageData(...edge).data.some((level) => level > 30 && level < 255),
    );
  });
  expect(inkAtEdges).toBe(false);
});

test("unscrolled, the gap's ring is there for paper", async ({ page }) => {
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#gap-mark circle")).toBeVisible();
  expect(await page.locator("#gap-mark").boundingBox()).toEqual(
    await page.locator("#gap").boundingBox(),
  );
});
