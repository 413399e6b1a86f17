import { expect, SMALL, test } from "./studio";

/** Small on screen, so that it stays inside the window when zoomed. */
const SPECK = `${SMALL}&scale=1.5`;

test("the wheel zooms, a drag pans, and Fit returns @quick", async ({ page, studio }) => {
  await studio.grow(SPECK);
  const before = await studio.ink();
  await page.mouse.move(500, 320);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await studio.ink()).width).toBeGreaterThan(1.4 * before.width);

  const zoomed = await studio.ink();
  await page.keyboard.press("v");
  await page.mouse.down();
  await page.mouse.move(600, 360, { steps: 3 });
  await page.mouse.up();
  const dragged = await studio.ink();
  expect(dragged.left - zoomed.left).toBeCloseTo(100, -0.7);
  expect(dragged.top - zoomed.top).toBeCloseTo(40, -0.7);

  await studio.button("Fit the tree").click();
  expect((await studio.ink()).left).toBeCloseTo(before.left, -0.7);
});

test("keys zoom and pan", async ({ page, studio }) => {
  await studio.grow(SPECK);
  const before = await studio.ink();
  await page.keyboard.press("ArrowLeft");
  expect((await studio.ink()).left - before.left).toBeCloseTo(60, -0.7);
  await page.keyboard.press("+");
  expect((await studio.ink()).width / before.width).toBeCloseTo(1.5, 1);
  await page.keyboard.press("0");
  expect((await studio.ink()).width).toBeCloseTo(before.width, -0.7);
});

test("the tree moves out from under an open panel", async ({ studio }) => {
  await studio.grow();
  const box = await (await studio.panel("Look")).boundingBox();
  expect((await studio.ink()).right).toBeLessThan(box?.x ?? 0);
});

test("goes full screen and back, and hides its controls", async ({ page, studio }) => {
  await studio.grow();
  await studio.button("Full screen").click();
  await expect(page.locator("html:fullscreen")).toHaveCount(1);
  await page.keyboard.press("f");
  await expect(page.locator("html:fullscreen")).toHaveCount(0);

  await page.keyboard.press("h");
  await expect(studio.button("Gallery")).toBeHidden();
  await page.keyboard.press("Escape");
  await expect(studio.button("Gallery")).toBeVisible();
});

test("the theme follows the system until one is chosen", async ({ page, studio }) => {
  const root = page.locator("html");
  await page.emulateMedia({ colorScheme: "dark" });
  await studio.grow();
  await expect(root).toHaveCSS("color-scheme", "dark");
  await page.emulateMedia({ colorScheme: "light" });
  await expect(root).toHaveCSS("color-scheme", "light");
  await studio.panel("Help");
  await studio.choose("Theme", "Dark");
  await page.reload();
  await studio.finished();
  await expect(root).toHaveCSS("color-scheme", "dark");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a pinch zooms @quick", async ({ page, studio }) => {
    await studio.grow(`${SMALL}&scale=1`);
    const before = await studio.ink();
    const input = await page.context().newCDPSession(page);
    const fingers = (apart: number) =>
      [-1, 1].map((id) => ({ x: 195 + id * apart, y: 390, id: id + 1 }));
    await input.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(40) });
    await input.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(80) });
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    expect((await studio.ink()).width / before.width).toBeCloseTo(2, 1);
  });

  test("panels open on screen in a browser without dvh", async ({ page, studio }) => {
    await page.route("**/*.css", async (route) => {
      const css = await (await route.fetch()).text();
      await route.fulfill({ contentType: "text/css", body: css.replaceAll("dvh", "unknown") });
    });
    await studio.grow();
    const panel = await studio.panel("Grow");
    await expect(panel).toBeInViewport({ ratio: 1 });
    await expect(panel).toHaveCSS("height", "422px");
  });

  test("every panel fits the width, with the tree in view above it", async ({ studio }) => {
    await studio.grow();
    for (const name of ["Gallery", "Grow", "Look", "Draw", "Measure", "Share", "Export", "Help"]) {
      const panel = await studio.panel(name);
      const { bottom, pixels } = await studio.ink();
      expect(pixels).toBeGreaterThan(0);
      expect(bottom).toBeLessThan((await panel.boundingBox())?.y ?? 0);
      const overflow = await panel
        .locator(".panel-body")
        .evaluate((body) => body.scrollWidth - 390);
      expect(overflow, name).toBe(0);
    }
  });
});
