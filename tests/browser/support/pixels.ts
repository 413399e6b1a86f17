// Pictures as a size and a checksum of their RGBA.
import type { Locator, Page } from "@playwright/test";
import { command } from "../../node/command";

/** The CRC-32 is worked out in the page, since millions of pixels take seconds to cross to a test. */
export function digestOf(canvas: Locator) {
  return canvas.evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas;
    const rgba = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    const table = Int32Array.from({ length: 256 }, (_, byte) => {
      let rest = byte;
      for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? 0xedb88320 : 0);
      return rest;
    });
    let rest = -1;
    for (let at = 0; at < rgba.length; at++) rest = table[(rest ^ rgba[at]) & 255] ^ (rest >>> 8);
    return { width, height, crc32: ~rest >>> 0 };
  });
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
