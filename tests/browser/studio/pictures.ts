// Picture files as users have them. Each shows a bar three times as wide as it is high.
import { crc32, deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";

export interface PictureFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export function textFile(name: string, text: string, mimeType = "image/svg+xml"): PictureFile {
  return { name, mimeType, buffer: Buffer.from(text) };
}

interface Raster {
  mimeType: "image/png" | "image/jpeg" | "image/webp";
  width: number;
  ground: string;
  ink: string;
}

/** Encoded by the browser, with the bar off centre. */
export async function rasterFile(page: Page, name: string, raster: Raster): Promise<PictureFile> {
  const url = await page.evaluate(({ mimeType, width, ground, ink }) => {
    const canvas = Object.assign(document.createElement("canvas"), { width, height: 0.75 * width });
    const context = canvas.getContext("2d");
    if (!context) throw new Error("no canvas");
    context.fillStyle = ground;
    context.fillRect(0, 0, width, width);
    context.fillStyle = ink;
    context.fillRect(0.1 * width, 0.2 * width, 0.6 * width, 0.2 * width);
    return canvas.toDataURL(mimeType);
  }, raster);
  return {
    name,
    mimeType: raster.mimeType,
    buffer: Buffer.from(url.split(",")[1] ?? "", "base64"),
  };
}

/** A black PNG of one bit a pixel: a tiny file, whatever its size. `side` is a multiple of 8. */
export function vastPng(side: number): PictureFile {
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, ...data: Buffer[]): Buffer => {
    const body = Buffer.concat([Buffer.from(type), ...data]);
    return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
  };
  const buffer = Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", word(side), word(side), Buffer.of(1, 0, 0, 0, 0)),
    chunk("IDAT", deflateSync(Buffer.alloc((1 + side / 8) * side))),
    chunk("IEND"),
  ]);
  return { name: "vast.png", mimeType: "image/png", buffer };
}

/** A PNG without the chunks that could carry a tree's link. */
export function withoutText(png: Buffer): Buffer {
  const kept = [png.subarray(0, 8)];
  for (let at = 8, end = 8; at < png.length; at = end) {
    end = at + 12 + png.readUInt32BE(at);
    if (!/Xt$/.test(png.toString("latin1", at + 4, at + 8))) kept.push(png.subarray(at, end));
  }
  return Buffer.concat(kept);
}

/** Marks a JPEG as a camera does when it is held upright: Exif orientation 6, a quarter turn. */
export function turned(file: PictureFile): PictureFile {
  const segment = Buffer.concat([
    Buffer.from("ffe10022", "hex"),
    Buffer.from("Exif\0\0MM"),
    // The TIFF header, then a directory whose one entry is tag 0x0112, one short, of value 6.
    Buffer.from("002a00000008" + "0001" + "011200030000000100060000" + "00000000", "hex"),
  ]);
  const { buffer } = file;
  return { ...file, buffer: Buffer.concat([buffer.subarray(0, 2), segment, buffer.subarray(2)]) };
}

/** A small mark on an A4 page, upright until its groups turn it. */
export const EDITOR_SVG = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!-- Saved by an editor -->
<svg width="210mm" height="297mm" viewBox="0 0 210 297" xmlns="http://www.w3.org/2000/svg"
  xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
  xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" sodipodi:docname="mark.svg">
  <sodipodi:namedview pagecolor="#ffffff" inkscape:zoom="0.7"/>
  <style>.mark { fill: #c33 }</style>
  <g inkscape:groupmode="layer" transform="translate(120 40)">
    <g transform="rotate(90) scale(2)"><rect class="mark" width="5" height="15"/></g>
  </g>
</svg>`;

/** As copied out of a web page: no namespaces and no size. Its script and request must not run. */
export const INLINE_SVG = `<svg onload="document.title = 'ran'">
  <defs><path id="bar" d="M10 10h300v100h-300z"/></defs><use xlink:href="#bar" fill="white"/>
  <image href="./wanted-by-svg.png" width="1" height="1"/>
</svg>`;

/** Drops a file on the page, as from a file manager. */
export async function drop(page: Page, { name, mimeType, buffer }: PictureFile): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, type, base64]) => {
      const transfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      transfer.items.add(new File([bytes], name, { type }));
      return transfer;
    },
    [name, mimeType, buffer.toString("base64")] as const,
  );
  await page.dispatchEvent("body", "dragover", { dataTransfer });
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** An app icon: the bar is the emblem on a rounded square. */
export const BADGE_SVG = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">
  <rect width="24" height="24" rx="6" fill="#246"/><rect x="4.5" y="9" width="15" height="5" fill="#fff"/>
</svg>`;
