// Pictures as a size and a checksum of their RGBA.
import { crc32 } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { command } from "./command";

export async function digestOf(canvas: Locator) {
  const { width, height, bytes } = await canvas.evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas;
    const rgba = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    // One string crosses to the test far faster than millions of numbers.
    const rows = Array.from({ length: height }, (_, y) =>
      String.fromCharCode(...rgba.slice(4 * width * y, 4 * width * (y + 1))),
    );
    return { width, height, bytes: btoa(rows.join("")) };
  });
  return { width, height, crc32: crc32(Buffer.from(bytes, "base64")) };
}

/** The digest of the command's PNG of a link, as the browser decodes it. */
export async function digestOfCommand(
  page: Page,
  link: string,
  { width, height }: { width: number; height: number },
) {
  const png = command(link, "--format", "png", "--size", `${width}x${height}`).toString("base64");
  await page.evaluate(async (png) => {
    const file = new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]);
    const picture = await createImageBitmap(file, { colorSpaceConversion: "none" });
    const canvas = document.body.appendChild(document.createElement("canvas"));
    Object.assign(canvas, {
      id: "command",
      hidden: true,
      width: picture.width,
      height: picture.height,
    });
    canvas.getContext("2d")?.drawImage(picture, 0, 0);
  }, png);
  const digest = await digestOf(page.locator("#command"));
  await page.locator("#command").evaluate((canvas) => canvas.remove());
  return digest;
}
