// dist/wasm/, under a front end of one's own.
import { readFileSync } from "node:fs";
import { ROOT } from "../../scripts/shell.mjs";
import { expectFrontEndTree, MINIMAL } from "./support/front-end";
import { expect, test } from "./support/test";

const PACKAGE = "./wasm/brownian_tree.js";

test("minimal.html grows and draws the command's tree @quick", ({ page }) =>
  expectFrontEndTree(page, "minimal.html"));

test("it has at most 60 lines, and the README shows some of them", () => {
  expect(MINIMAL.split("\n").length).toBeLessThanOrEqual(60);
  const heart = readFileSync(`${ROOT}README.md`, "utf8").match(/```js\n(.*?)```/s)?.[1] ?? "";
  const lines = (text: string) => text.trim().split(/\s*\n\s*/);
  expect(heart).toContain("imageData");
  expect(lines(MINIMAL)).toEqual(expect.arrayContaining(lines(heart)));
});

test("imageData is a view of wasm memory, and needs a size @quick", async ({ page, site }) => {
  await page.goto(site.addPage(""));
  const seen = await page.evaluate(async (url) => {
    const { default: init, Simulation, Export } = await import(url);
    const { memory } = await init();
    const simulation = new Simulation("seed=1");
    const refusal = await new Promise(() => simulation.imageData()).catch(String);
    simulation.resize(30, 20, 1);
    const { data, width, height } = simulation.imageData();
    const shared = data.buffer === memory.buffer && data.byteOffset === simulation.pixelsPointer;
    return { refusal, width, height, shared, exports: typeof Export };
  }, new URL(PACKAGE, site.url).href);
  expect(seen).toEqual({
    refusal: expect.stringContaining("resize"),
    width: 30,
    height: 20,
    shared: true,
    exports: "function",
  });
});

test("a front end of two sheets ends with the picture of one buffer", async ({ page, site }) => {
  await page.goto(site.addPage(""));
  const seen = await page.evaluate(async (url) => {
    const { default: init, Simulation } = await import(url);
    await init();
    const [sheets, single] = [0, 1].map(() => new Simulation("seed=1&particles=3000"));
    sheets.resizeSheets(200, 150, 1);
    let [fades, blits] = [0, 0];
    do {
      sheets.step(50);
      sheets.animate(16, 1, !sheets.ended);
      while (sheets.prepare());
      fades += sheets.layout(1 - sheets.frontSheet).length > 0;
      blits += sheets.dirty(0).length + sheets.dirty(1).length > 0;
    } while (!sheets.ended || !sheets.settled);
    single.resize(200, 150, 1);
    while (!single.ended) single.step(3000);
    single.draw(Number.POSITIVE_INFINITY);
    const [ours, theirs] = [
      [...sheets.imageData(sheets.frontSheet).data],
      [...single.imageData().data],
    ];
    const layout = [...sheets.layout(sheets.frontSheet)];
    return { layout, moved: fades > 0 && blits > 0, same: ours.join() === theirs.join() };
  }, PACKAGE);
  expect(seen).toEqual({ layout: [1, 0, 0, 1, 1], moved: true, same: true });
});
