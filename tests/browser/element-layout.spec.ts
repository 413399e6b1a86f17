// Size, sharpness, and living in a page that scrolls.
import { eventOf, expect, pictureOf, test } from "./support/trees";

const SMALL = "seed=7&particles=2000&speed=max";

test("sizes by CSS, at 4:3 unless told otherwise", async ({ page, show }) => {
  const tree = await show(`<div style="width:600px"><brownian-tree settings="${SMALL}"></div>`);
  await eventOf(page, "done");
  const styles = {
    "": [600, 450],
    "height:200px": [600, 200],
    "width:300px;aspect-ratio:1": [300, 300],
  };
  for (const [style, [width, height]] of Object.entries(styles)) {
    await tree.evaluate((element, style) => element.setAttribute("style", style), style);
    expect(await tree.boundingBox()).toMatchObject({ width, height });
    await expect.poll(() => pictureOf(tree)).toMatchObject({ width, height });
    expect((await pictureOf(tree)).painted).toBeGreaterThan(1000);
  }
});

for (const ratio of [1, 1.25, 2, 3]) {
  test.describe(`at pixel ratio ${ratio}`, () => {
    test.use({ deviceScaleFactor: ratio, viewport: { width: 400, height: 300 } });

    test("the canvas has the device's pixels and lattice cells are crisp", async ({
      page,
      show,
    }) => {
      const link = "preset=classic&cols=70&rows=70&particles=400&seed=1&speed=max";
      const tree = await show(`<brownian-tree settings="${link}"></brownian-tree>`);
      await eventOf(page, "done");
      const picture = await pictureOf(tree);
      expect(picture).toMatchObject({ width: 400 * ratio, height: 300 * ratio, colors: 2 });
      // Cells of one whole size: 400 particles and a root, each a square.
      expect(Math.sqrt(picture.painted / 401) % 1).toBe(0);
    });
  });
}

test("never widens a grid's column, even beside something taller", async ({ page, show }) => {
  const tree = await show(`<div style="display:grid;grid-template-columns:1fr 1fr;width:600px">
    <brownian-tree paused></brownian-tree><div style="height:700px"></div>
    <brownian-tree paused></brownian-tree><iframe style="width:100%;aspect-ratio:1"></iframe></div>`);
  await eventOf(page, "ready");
  expect((await tree.boundingBox())?.width).toBe(300);
});

test("background=transparent lets the page show through", async ({ page, show }) => {
  const tree = await show(`<brownian-tree settings="${SMALL}" background="transparent">`);
  await eventOf(page, "done");
  const corner = { clip: { x: 0, y: 0, width: 20, height: 20 } };
  for (const color of ["white", "black"]) {
    await page.evaluate((color) => document.body.style.setProperty("background", color), color);
    const withTree = await page.screenshot(corner);
    expect(withTree).toEqual(
      await page.screenshot({ ...corner, style: "brownian-tree{opacity:0}" }),
    );
  }
  expect((await pictureOf(tree)).painted).toBeGreaterThan(10_000);
});

test.describe("with a touch screen", () => {
  test.use({ hasTouch: true });

  test("the wheel and a finger scroll the page, over the tree too", async ({ page, show }) => {
    await show(
      `<brownian-tree settings="${SMALL}" controls></brownian-tree><p style="height:3000px">`,
    );
    await eventOf(page, "done");
    const scrolled = () => page.evaluate(() => scrollY);
    await page.mouse.move(600, 400);
    await page.mouse.wheel(0, 200);
    await expect.poll(scrolled).toBe(200);
    const devtools = await page.context().newCDPSession(page);
    for (const [i, y] of [500, 450, 400, 350, 300].entries()) {
      const type = i === 0 ? "touchStart" : "touchMove";
      await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: 600, y }] });
    }
    await expect.poll(scrolled).toBeGreaterThan(300);
  });
});
