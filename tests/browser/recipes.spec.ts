// The figures of docs/embedding.md, as they are written there.
import { readFileSync } from "node:fs";
import { ROOT } from "../../scripts/shell.mjs";
import { nativeSummary } from "../node/command";
import { drag } from "./studio/hand";
import { digestOf, digestOfCommand } from "./support/pixels";
import {
  countOf,
  eventOf,
  eventsOf,
  expect,
  expectRest,
  pictureOf,
  stateOf,
  test,
} from "./support/trees";

function recipe(title: string): string {
  const manual = readFileSync(`${ROOT}docs/embedding.md`, "utf8");
  return manual.split(`### ${title}\n`)[1].match(/```html\n(.*?)```/s)[1];
}

test("a slider scrubs two trees in step, both ways, by mouse and by finger", async ({
  page,
  show,
}) => {
  const first = await show(recipe("A slider"));
  const counts = () =>
    page.locator("brownian-tree").evaluateAll((trees) => trees.map((tree) => tree.count));
  await expect.poll(counts).toEqual([2500, 2500]);
  const slider = page.getByRole("slider");
  const { x, y, width, height } = await slider.boundingBox();
  const at = (share: number): [number, number] => [x + share * width, y + height / 2];
  for (const [device, from, to] of [
    ["mouse", 0.5, 0.9],
    ["finger", 0.9, 0.2],
  ] as const) {
    await drag(page, device, at(from), at((from + to) / 2), at(to));
    await expect
      .poll(async () => Math.round(Number(await slider.inputValue()) / 500))
      .toBe(10 * to);
    const value = Number(await slider.inputValue());
    await expect.poll(counts).toEqual([value, value]);
  }
  await expectRest(page);
  const shown = await digestOf(first.locator("canvas"));
  expect(shown).toEqual(await digestOfCommand(page, (await stateOf(first)).link, shown));
});

test("a label stays on its particle as the view glides to a close-up", async ({ page, show }) => {
  const tree = await show(`<div style="width:700px">${recipe("A labelled close-up")}</div>`);
  const { dimension } = nativeSummary("seed=7&particles=5000");
  await expect(page.locator("figcaption")).toContainText(`Dimension ${dimension.toFixed(2)}`);
  const label = page.getByText("The newest");
  await expect(label).toBeVisible();
  const box = await tree.boundingBox();
  const offCentre = async () => {
    const { x, y } = (await label.boundingBox()) ?? {};
    return Math.hypot(x - box.x - box.width / 2, y - box.y - box.height / 2);
  };
  expect(await offCentre()).toBeGreaterThan(100);
  await page.getByRole("button", { name: "Look closer" }).click();
  await expect.poll(offCentre).toBeLessThan(1);
  expect((await stateOf(tree)).link).toMatch(/view=.*%2C40$/);
  await page.getByRole("button", { name: "Show it all" }).click();
  await tree.evaluate((element) => element.closest("div").style.setProperty("width", "300px"));
  await page.setViewportSize({ width: 300, height: 600 });
  await expect.poll(offCentre).toBeGreaterThan(100);
  await expect(label).toBeInViewport({ ratio: 1 });
  expect((await stateOf(tree)).link).not.toContain("view=");
});

test("a banner takes its shape and its page's colours, and leaves the headline clear", async ({
  page,
  show,
}) => {
  await page.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
  const tree = await show(recipe("A themed banner"));
  await eventOf(page, "done");
  const { link, fingerprint } = await stateOf(tree);
  const keys = new URLSearchParams(link);
  expect(Number(keys.get("cols")) / Number(keys.get("rows"))).toBeCloseTo(1280 / 340, 1);
  expect(link).toContain("palette=1d4f86-9cc6e8&background=transparent");
  expect(fingerprint).toBe(nativeSummary(link).fingerprint);
  await expectRest(page);
  const inkIn = (box) =>
    tree.locator("canvas").evaluate((canvas, { x, y, width, height }) => {
      const { data } = canvas.getContext("2d").getImageData(x, y, width, height);
      return data.filter((alpha, at) => at % 4 === 3 && alpha > 100).length;
    }, box);
  expect(await inkIn(await page.getByRole("heading").boundingBox())).toBe(0);
  for (const x of [0, 1260])
    expect(await inkIn({ x, y: 100, width: 20, height: 140 })).toBeGreaterThan(50);

  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => (await stateOf(tree)).link).toContain("palette=eaf6ff-3f78ad");
  expect((await stateOf(tree)).fingerprint).toBe(fingerprint);
  expect(await eventsOf(page, "done")).toHaveLength(1);
});

test("three.js draws a hidden tree's bonds", async ({ page, show }) => {
  await page.route("**/three/*", (route) =>
    route.fulfill({
      path: `${ROOT}node_modules/three/build/${route.request().url().split("/").at(-1)}`,
    }),
  );
  // A WebGL canvas forgets its picture once that has been shown.
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type, options) {
      return getContext.call(this, type, { ...options, preserveDrawingBuffer: true });
    };
  });
  const imports =
    '<script type="importmap">{"imports":{"three":"./three/three.module.js"}}</script>';
  const tree = await show(imports + recipe("three.js"));
  await expect.poll(() => countOf(tree)).toBe(5000);
  const lit = () =>
    page.locator("#stage").evaluate((stage) => {
      const context = new OffscreenCanvas(640, 480).getContext("2d");
      context.drawImage(stage, 0, 0);
      return context.getImageData(0, 0, 640, 480).data.filter((red, at) => at % 4 === 0 && red > 50)
        .length;
    });
  await expect.poll(lit).toBeGreaterThan(5000);
  expect((await pictureOf(tree)).width).toBe(0);
  expect(await page.evaluate(() => probe.memories.length)).toBe(1);
});
