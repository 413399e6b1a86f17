// The screen, the link, the Export panel's preview and the file agree.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { command, nativeSummary } from "../node/command";
import { choose, previewOf, save, saveButton } from "./studio/exporting";
import { expect, SMALL, test } from "./studio/studio";

/** A picture's RGBA as the browser decodes it, at `width` pixels across if that is given. */
async function pixelsOf(page: Page, file: Buffer, width?: number): Promise<Buffer> {
  const text = await page.evaluate(
    async ({ text, width }) => {
      const file = new Blob([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))]);
      const picture = await createImageBitmap(file, { resizeWidth: width, resizeQuality: "high" });
      const context = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
      context.drawImage(picture, 0, 0);
      const { data } = context.getImageData(0, 0, picture.width, picture.height);
      return btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(""));
    },
    { text: file.toString("base64"), width },
  );
  return Buffer.from(text, "base64");
}

async function previewFile(panel: Locator): Promise<Buffer> {
  await previewOf(panel);
  const bytes = await panel.getByRole("img").evaluate(async ({ src }: HTMLImageElement) => {
    return [...new Uint8Array(await (await fetch(src)).arrayBuffer())];
  });
  return Buffer.from(bytes);
}

const meanGap = (a: Buffer, b: Buffer) =>
  a.reduce((sum, level, at) => sum + Math.abs(level - b[at]), 0) / a.length;

test("a scrubbed tree is saved with the screen's pixels", async ({ studio, page }) => {
  await studio.grow("seed=42&particles=30000&speed=max");
  await page.getByRole("slider", { name: "Timeline" }).fill("6000");
  await expect(page).toHaveURL(/at=6000/);
  // With nothing in the way, the screen frames the tree as a file of its size does.
  await page.addStyleTag({ content: "#clearing { inset: 0 !important }" });
  const panel = await choose(studio, "PNG", { "Longer side": "1000" });
  await expect(panel.getByRole("radio", { name: "As on screen" })).toBeChecked();
  await studio.atRest();
  const canvas = studio.tree.locator("canvas").first();
  const screen = await canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const { bytes, path } = await save(panel);
  const shown = await pixelsOf(page, Buffer.from(screen.split(",")[1], "base64"));
  expect(shown.equals(await pixelsOf(page, bytes))).toBe(true);
  expect(nativeSummary(path)).toMatchObject({ count: 6000, link: await studio.link() });
});

test("a link's close-up and moment are in its file and its still, but not in the whole tree", async ({
  studio,
  page,
}) => {
  const link = `${SMALL}&view=3,-2,40,30&at=500`;
  await page.goto(`./?${link}`);
  await expect.poll(studio.count).toBe(500);
  const panel = await choose(studio, "PNG", { Shape: "tall", "Longer side": "160" });
  const png = (link: string, size: string) => command(link, "--format", "png", "--size", size);
  expect((await save(panel)).bytes.equals(png(link, "90x160"))).toBe(true);
  await studio.choose("Content", "Whole tree");
  expect((await save(panel)).bytes.equals(png(SMALL, "90x160"))).toBe(true);

  await studio.panel("Share");
  const download = page.waitForEvent("download");
  await studio.button("Save a still").click();
  expect(readFileSync(await (await download).path()).equals(png(link, "1200x900"))).toBe(true);
});

test("a spinning tree is saved at the angle of its preview", async ({ studio, page }) => {
  await page.goto("./?seed=7&particles=100&dimensions=3&spin=90&speed=max");
  await expect.poll(studio.count).toBe(100);
  const panel = await choose(studio, "PNG", { "Longer side": "120" });
  await studio.choose("Content", "As on screen");
  const preview = await pixelsOf(page, await previewFile(panel));
  const { bytes, path } = await save(panel);
  expect(preview.equals(await pixelsOf(page, bytes))).toBe(true);
  expect(nativeSummary(path).link).toContain("turn=");
});

test("the preview of cells on paper has the file's margins", async ({ studio, page }) => {
  await studio.grow("preset=classic&seed=7&speed=max");
  const panel = await choose(studio, "PNG", { Shape: "a3", Resolution: "150" });
  const preview = await pixelsOf(page, await previewFile(panel), 70);
  const file = await pixelsOf(page, (await save(panel)).bytes, 70);
  expect(meanGap(preview, file)).toBeLessThan(2);
});

test("a transparent clip is previewed as its format will show it", async ({ studio, page }) => {
  const link = `${SMALL}&background=transparent&glow=1`;
  await studio.grow(link);
  const png = (...flags: string[]) =>
    pixelsOf(page, command(link, "--format", "png", "--size", "200", ...flags));
  const panel = await choose(studio, "Video", { "Longer side": "200" });
  const video = await pixelsOf(page, await previewFile(panel));
  expect(video.equals(await png("--background", "auto"))).toBe(true);

  await choose(studio, "GIF", { "Longer side": "200" });
  const gif = await pixelsOf(page, await previewFile(panel));
  const alphas = (rgba: Buffer) => rgba.filter((_, at) => at % 4 === 3);
  expect(alphas(gif)).toEqual(alphas(await png()).map((alpha) => (alpha >= 96 ? 255 : 0)));
});

test("the panel gives a mesh's three sides, and counts pieces", async ({ studio }) => {
  await studio.grow("seed=1&particles=100&root=random&roots=3&radius=150&speed=max");
  const panel = await choose(studio, "STL", { "Longest side": "200", "Least width": "5" });
  await expect(panel.locator("figcaption")).toContainText("3 separate pieces");
  await choose(studio, "STL", { Base: "3" });
  await expect(panel.locator("figcaption")).toContainText(/200 × .* mm · 1 piece/);
});

for (const [device, viewport] of Object.entries({
  phone: { width: 390, height: 664 },
  "phone on its side": { width: 844, height: 390 },
  laptop: { width: 1280, height: 720 },
})) {
  test(`on a ${device}, a refusal shows beside its field and goes once mended`, async ({
    studio,
    page,
  }) => {
    await page.setViewportSize(viewport);
    await studio.grow("seed=7&particles=100&speed=max");
    const fields = { Shape: "a0", "Made of": "outline", "Least width": "0.5" };
    const panel = await choose(studio, "SVG", fields);
    const [caption, field] = [panel.locator("figcaption"), panel.getByLabel("Least width")];
    await expect(caption).toContainText("Longer side (1189 mm) is past");
    await expect(caption).toContainText("times Least width (0.5 mm); raise Least width.");
    for (const part of [caption, field, saveButton(panel)])
      await expect(part).toBeInViewport({ ratio: 0.99 });
    await saveButton(panel).click();
    await expect(panel.getByRole("status")).toContainText("raise Least width");

    await field.fill(device === "laptop" ? "1" : "20");
    await expect(caption).toContainText("841 × 1189 mm · 1 piece");
    await expect(panel).not.toContainText("raise");
    for (const part of [panel.getByRole("img"), field])
      await expect(part).toBeInViewport({ ratio: 0.99 });
  });
}
