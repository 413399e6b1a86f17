// What is on screen while things move. How often it changes is the benchmark's business.
import { readFileSync } from "node:fs";
import { encodeDrawing, initSync } from "../../pkg/full/brownian_tree.js";
import { ROOT } from "../../scripts/shell.mjs";
import { nativeSummary } from "../node/command";
import { digestOf, digestOfCommand } from "./support/pixels";
import { eventOf, expect, expectRest, pictureOf, stateOf, test } from "./support/trees";

test.use({ viewport: { width: 500, height: 400 }, deviceScaleFactor: 2 });

for (const look of ["preset=coral", "preset=lichtenberg&background=transparent"]) {
  test(`${look} fades from sheet to sheet, and ends as the command's picture`, async ({
    page,
    show,
  }) => {
    const link = `${look}&seed=3&particles=4000`;
    const tree = await show(
      `<brownian-tree settings="${link}" speed="2000" paused></brownian-tree>`,
    );
    await eventOf(page, "ready");
    await expectRest(page);
    const frames = await tree.evaluate(async (element) => {
      const frames = [];
      element.play();
      while (!probe.events.some(({ type }) => type === "done")) {
        await nextFrame();
        frames.push(
          [...element.shadowRoot.querySelectorAll("canvas")].map((canvas) => ({
            opacity: Number(getComputedStyle(canvas).opacity),
            ratio: canvas.width / element.clientWidth,
          })),
        );
      }
      return frames;
    });
    expect(frames.some((sheets) => sheets[1]?.opacity > 0)).toBe(true);
    for (const [under, over] of frames) {
      const isAdded = look.includes("transparent");
      expect(under.opacity + (isAdded ? (over?.opacity ?? 0) : 0)).toBeCloseTo(1);
      expect(under.ratio).toBeGreaterThanOrEqual(1);
    }
    await expectRest(page);
    await expect(tree.locator("canvas")).toHaveCSS("transform", "none");
    const drawn = await digestOf(tree.locator("canvas"));
    expect(drawn).toMatchObject({ width: 1000, height: 750 });
    // A canvas rounds the colours of pixels that are partly transparent.
    if (!look.includes("transparent"))
      expect(drawn).toEqual(await digestOfCommand(page, link, drawn));
  });
}

test("a large drawing is planted a little at a time, even while paused", async ({ page, show }) => {
  initSync({ module: readFileSync(`${ROOT}pkg/full/brownian_tree_bg.wasm`) });
  const drawing = encodeDrawing(700, 700, new Uint8Array(700 * 700).fill(1));
  const link = `seed=1&particles=50&speed=max&root=drawing&drawing=${drawing}`;
  // On a clock this fast, each task has time for only the least that the engine does at once.
  const tree = await show(`<script>let time = 0; performance.now = () => (time += 100)</script>
    <brownian-tree settings="${link}" paused></brownian-tree>`);
  await expect.poll(async () => (await pictureOf(tree)).painted).toBeGreaterThan(400_000);
  expect(await page.evaluate(() => probe.wasmCalls)).toBeGreaterThan(100);
  await tree.evaluate((element) => element.play());
  await eventOf(page, "done");
  expect((await stateOf(tree)).fingerprint).toBe(nativeSummary(link).fingerprint);
});
