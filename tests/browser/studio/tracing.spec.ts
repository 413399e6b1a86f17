// Thin lines and two tones, and the controls that choose between them.
import type { Page } from "@playwright/test";
import { drop, rasterFile, textFile } from "./pictures";
import { expect, test } from "./studio";

const svg = (body: string) =>
  textFile(
    "art.svg",
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 200">${body}</svg>`,
  );
const ring = (width: number) =>
  `<circle cx="150" cy="100" r="80" fill="none" stroke="#f00" stroke-width="${width}"/>`;
const PAPER = '<rect width="300" height="200" fill="#fff"/>';
const logo = (fill: string) =>
  `<path d="M150 0l100 100-100 100L50 100z" fill="${fill}"/>` +
  '<path d="M140 50h20v40h40v20h-40v40h-20v-40h-40V90h40z"/>';

/** The preview's share of ink, whether its middle has any, and in how many of 360 directions its rim. */
function traced(page: Page) {
  return page.getByRole("img", { name: "traced" }).evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas;
    const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
    const directions = new Set();
    let inked = 0;
    for (let at = 0; at < width * height; at++) {
      if (data[4 * at + 3] === 0) continue;
      const [x, y] = [(at % width) - width / 2, at / width - height / 2];
      inked++;
      if (Math.hypot(x, y) > 0.48 * width) {
        directions.add(Math.floor((Math.atan2(y, x) * 180) / Math.PI + 180) % 360);
      }
    }
    const middle = data[4 * ((height >> 1) * width + (width >> 1)) + 3] > 0;
    return { percent: Math.round((100 * inked) / width / height), middle, rim: directions.size };
  });
}

test("hairlines are traced whole, alone or beside solid shapes", async ({ page, studio }) => {
  await studio.grow();
  const square = '<rect x="130" y="80" width="40" height="40"/>';
  for (const [body, middle] of [
    [ring(0.0254), false],
    [PAPER + ring(0.0254), false],
    [ring(0.1) + square, true],
    [PAPER + ring(0.1) + square, true],
  ] as const) {
    await drop(page, svg(body));
    const { percent, ...shape } = await traced(page);
    expect(shape, body).toEqual({ middle, rim: 360 });
    expect(percent, body).toBeLessThan(middle ? 9 : 3);
    await studio.button("Cancel").click();
  }
});

test("threshold and invert give each part of a two-tone logo", async ({ page, studio }) => {
  await studio.grow();
  const threshold = page.getByRole("slider", { name: "Threshold" });
  const expectInk = (percent: number, middle: boolean) =>
    expect
      .poll(async () => {
        const ink = await traced(page);
        return [Math.abs(ink.percent - percent) <= 2, ink.middle];
      })
      .toEqual([true, middle]);
  const [CROSS, DIAMOND, HOLLOW_DIAMOND] = [36, 50, 41];

  await drop(page, svg(PAPER + logo("#aaa")));
  await threshold.fill("40");
  await expectInk(DIAMOND, true);
  await threshold.fill("180");
  await expectInk(CROSS, true);
  await studio.button("Cancel").click();

  await drop(page, svg(logo("#fff")));
  await expectInk(CROSS, true);
  await page.getByRole("switch", { name: "Invert" }).click();
  await expectInk(HOLLOW_DIAMOND, false);
  await page.getByRole("switch", { name: "Invert" }).click();
  await threshold.fill("40");
  await expectInk(DIAMOND, true);
});

test("a threshold that leaves nothing cannot be grown from", async ({ page, studio }) => {
  await studio.grow();
  const raster = { mimeType: "image/png", width: 200, ground: "#fff", ink: "#888" } as const;
  await drop(page, await rasterFile(page, "grey.png", raster));
  await page.getByRole("slider", { name: "Threshold" }).press("End");
  await expect(studio.button("Grow from it")).toBeDisabled();
});
