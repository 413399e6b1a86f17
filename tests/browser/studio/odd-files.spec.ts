// Files as other programs write them, or as a download leaves them.
import type { Page } from "@playwright/test";
import { drop, EDITOR_SVG, type PictureFile, rasterFile, textFile } from "./pictures";
import { expect, test } from "./studio";

const svg = (body: string, size = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`;

async function tracingOf(page: Page, file: PictureFile) {
  await drop(page, file);
  const tracing = await page
    .getByRole("img", { name: "traced" })
    .evaluate((canvas: HTMLCanvasElement) => ({
      shape: canvas.width / canvas.height,
      pixels: canvas.toDataURL(),
    }));
  await page.getByRole("button", { name: "Cancel" }).click();
  return tracing;
}

test("SVGs are traced with HTML inside them, and with no size", async ({ page, studio }) => {
  await studio.grow();
  const label = '<div xmlns="http://www.w3.org/1999/xhtml" style="height:30px;background:#000"/>';
  for (const text of [
    svg(`<foreignObject width="90" height="30">${label}</foreignObject>`, 'viewBox="0 0 99 99"'),
    svg('<ellipse cx="3000" cy="1100" rx="2700" ry="900"/>'),
    svg('<ellipse rx="60" ry="20"/>'),
    svg('<rect width="100%" height="100%" fill="#fff"/><path d="M90 90h300v100H90z"/>'),
  ]) {
    expect((await tracingOf(page, textFile("a.svg", text))).shape, text).toBeCloseTo(3, 1);
  }
});

test("an SVG is read in its own encoding", async ({ page, studio }) => {
  await studio.grow();
  const text = svg('<text y="20">Bäume</text>', 'viewBox="0 0 60 30"');
  const file = textFile("a.svg", text);
  const expected = await tracingOf(page, file);
  for (const buffer of [
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, "latin1"),
    Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${text}`, "utf16le"),
    Buffer.from(`\ufeff${text}`),
  ]) {
    expect(await tracingOf(page, { ...file, buffer })).toEqual(expected);
  }
});

test("a picture that was cut short is called damaged", async ({ page, studio }) => {
  await studio.grow();
  for (const mimeType of ["image/png", "image/jpeg", "image/webp"] as const) {
    const raster = { mimeType, width: 800, ground: "#fff", ink: "#000" };
    const file = await rasterFile(page, mimeType.replace("/", "."), raster);
    await drop(page, { ...file, buffer: file.buffer.subarray(0, 0.6 * file.buffer.length) });
    await expect(page.getByText(`${file.name} cannot be used`)).toContainText("damaged");
  }
});

test("a second file takes the place of the first, and may be a link in text", async ({
  page,
  studio,
}) => {
  await studio.grow();
  for (const name of ["first.svg", "second.svg"]) {
    await drop(page, textFile(name, EDITOR_SVG));
    await expect(page.locator("dialog")).toHaveText([new RegExp(name)]);
  }
  const link = (seed: number) => `v=1&seed=${seed}&particles=30`;
  for (const [seed, text] of [
    `[InternetShortcut]\r\nURL=https://example.org/#${link(0)}\r\nIconIndex=0`,
    `My tree\nhttps://example.org/#${link(1)}\n\nThanks`,
  ].entries()) {
    await drop(page, textFile("tree.url", text, ""));
    await expect.poll(studio.link).toBe(link(seed));
    await expect(page.locator("dialog")).toHaveCount(0);
  }
});
