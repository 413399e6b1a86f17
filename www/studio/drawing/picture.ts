/** Opens a user's PNG, JPEG or SVG file, within limits. */

import { grouped } from "../text";
import { isCutShort } from "./cut-short";
import { loadImage } from "./pixels";
import { isMarkup, openSvg } from "./svg";

const MEGABYTE = 1_000_000;
export const MAX_PICTURE_MEGABYTES = 50;
/** An SVG is parsed on the main thread. */
export const MAX_SVG_MEGABYTES = 5;
/** Decoding takes four bytes a pixel. This admits a 108-megapixel phone photo. */
export const MAX_MEGAPIXELS = 120;

/**
 * The picture in `file`, upright, or an error that says why there is none. It is only ever loaded
 * as an image, where an SVG can neither run scripts nor fetch anything.
 */
export async function openPicture(file: File): Promise<HTMLImageElement> {
  if (file.size === 0) throw new Error("it is empty.");
  requireAtMost(file, MAX_PICTURE_MEGABYTES, "a picture");
  // Names and types are often wrong; the first bytes are not.
  if (await isMarkup(file)) {
    requireAtMost(file, MAX_SVG_MEGABYTES, "an SVG");
    return openSvg(file);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isCutShort(bytes)) throw new Error("it is damaged: the file ends before the picture does.");
  const address = URL.createObjectURL(file);
  const image = await loadImage(address).finally(() => URL.revokeObjectURL(address));
  const { naturalWidth: width, naturalHeight: height } = image;
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    const size = `${grouped(width)} × ${grouped(height)}`;
    throw new Error(`it has ${size} pixels, and the limit is ${MAX_MEGAPIXELS} megapixels.`);
  }
  return image;
}

function requireAtMost(file: File, megabytes: number, kind: string): void {
  if (file.size <= megabytes * MEGABYTE) return;
  const size = Math.ceil(file.size / MEGABYTE);
  throw new Error(`it is ${grouped(size)} MB, and the limit for ${kind} is ${megabytes} MB.`);
}
