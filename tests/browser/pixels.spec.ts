// The element's canvas holds the very pixels that tests/pixels.rs pins natively.
import { crc32 } from "node:zlib";
import type { Locator } from "@playwright/test";
import pins from "../fixtures/pixels.json" with { type: "json" };
import { eventOf, expect, test } from "./support/trees";

async function digestOf(tree: Locator) {
  const { width, height, bytes } = await tree
    .locator("canvas")
    .evaluate((canvas: HTMLCanvasElement) => {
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

for (const { link, pictures } of pins) {
  test(`${link} draws its pinned pixels`, async ({ page, show }) => {
    const tree = await show(`<brownian-tree settings="${link}" speed="max"></brownian-tree>`);
    await eventOf(page, "done");
    for (const picture of pictures) {
      await tree.evaluate(({ style }, { width, height }) => {
        Object.assign(style, { width: `${width}px`, height: `${height}px` });
      }, picture);
      await expect(tree.locator("canvas")).toHaveAttribute("width", String(picture.width));
      expect(await digestOf(tree)).toEqual(picture);
    }
  });
}
