// The way of a picture to the tracer, and the controls that choose between its tones.
import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { command, nativeSummary } from "../../node/command";
import { drop, rasterFile, textFile, withoutText } from "./pictures";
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

test("an SVG's hairline reaches the tracer, however fine", async ({ page, studio }) => {
  await studio.grow();
  await drop(page, svg(PAPER + ring(0.0254)));
  const { percent, ...shape } = await traced(page);
  expect(shape).toEqual({ middle: false, rim: 360 });
  expect(percent).toBeLessThan(3);
});

test("the same pixels give the link that the command gives", async ({ page, studio }, info) => {
  await studio.grow("seed=7&particles=300&speed=max");
  // A tree with a glow on a clear ground has every colour and opacity, and is too wide to be kept whole.
  const drawn = "seed=1&particles=300&draw=branches&glow=0.5&background=transparent";
  const path = info.outputPath("tree.png");
  writeFileSync(path, command(drawn, "--size", "3300x900", "--format", "png"));
  const buffer = withoutText(readFileSync(path));
  for (const [way, flag] of [
    ["Inside", "shape"],
    ["Portrait", "photo"],
  ]) {
    await drop(page, { name: "tree.png", mimeType: "image/png", buffer });
    await studio.choose("Grow", way);
    await studio.button("Grow from it").click();
    await expect.poll(studio.link).toContain(`${flag}=`);
    const { link } = nativeSummary("seed=7&speed=max&at=1", `--${flag}`, path);
    expect(await studio.link()).toBe(link.replace("&at=1", ""));
    expect((await studio.address()).length).toBeLessThanOrEqual(1900);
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
