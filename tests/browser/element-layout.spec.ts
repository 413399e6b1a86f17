// Size, sharpness, and living in a page that scrolls.
import { eventOf, expect, pictureOf, test } from "./support/trees";

const SMALL = "seed=7&particles=2000&speed=max";

test("sizes by CSS, at 4:3 unless told otherwise @quick", async ({ page, show }) => {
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

test("has a natural size wherever a canvas has", async ({ page, show }) => {
  const tree = `<brownian-tree settings="${SMALL}"></brownian-tree>`;
  const shrinking = [
    "float:right",
    "display:inline-block",
    "position:absolute",
    "width:fit-content",
    "display:table",
  ];
  await show(`${shrinking.map((style) => `<figure style="${style}">${tree}</figure>`).join("")}
    <div style="display:flex"><figure>${tree}</figure></div>
    <div style="display:grid;grid-template-columns:1fr 1fr;width:200px"><div>${tree}</div><div></div></div>`);
  await eventOf(page, "ready", 7);
  const widths = await page
    .locator("brownian-tree")
    .evaluateAll((all) => all.map((one) => one.offsetWidth));
  expect(widths).toEqual([300, 300, 300, 300, 300, 300, 100]);
});

test("is sharp under transforms and zoom, as they change", async ({ page, show }) => {
  const tree = await show(`<main style="width:400px;transform:scale(2);transform-origin:0 0">
    <brownian-tree settings="${SMALL}"></brownian-tree></main>`);
  await eventOf(page, "done");
  expect(await pictureOf(tree)).toMatchObject({ width: 800, height: 600 });
  const widths = {
    "transform:scale(1.5)": 600,
    "zoom:2": 800,
    "rotate:90deg": 400,
    "scale:3;transition:scale 0.3s": 1200,
  };
  for (const [style, width] of Object.entries(widths)) {
    await page
      .locator("main")
      .evaluate(
        (main, style) =>
          main.setAttribute("style", `width:400px;transform-origin:50% 50%;${style}`),
        style,
      );
    await expect.poll(() => pictureOf(tree), style).toMatchObject({ width, height: 0.75 * width });
  }
});

test("carries on in another document", async ({ page, show }) => {
  const tree =
    await show(`<brownian-tree settings="${SMALL}" paused style="width:300px"></brownian-tree>
    <iframe srcdoc="<body style='margin:0'>" width="480" height="400"></iframe>`);
  await eventOf(page, "ready");
  await tree.evaluate((element) => {
    element.step(500);
    element.removeAttribute("style");
    document.querySelector("iframe").contentDocument.body.append(element);
  });
  const moved = page.frameLocator("iframe").locator("brownian-tree");
  await expect.poll(() => pictureOf(moved)).toMatchObject({ width: 480, height: 360 });
  await expect(moved).toHaveJSProperty("count", 500);
  await moved.evaluate((element) => element.play());
  await expect(moved).toHaveJSProperty("count", 2000);
  expect(await moved.boundingBox()).toMatchObject({ width: 480, height: 360 });
});

test("a tag left open is pointed out", async ({ page, show }) => {
  const warnings: string[] = [];
  page.on("console", (message) => warnings.push(message.text()));
  await show(`<brownian-tree paused><p>A fallback</p></brownian-tree>
    <brownian-tree paused /><p>The rest of the post.</p>`);
  await eventOf(page, "ready", 2);
  expect(warnings).toEqual([expect.stringContaining("add </brownian-tree>")]);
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
