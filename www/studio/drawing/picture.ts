/** Has the browser decode a user's picture, within limits, and hands its pixels to the tracer. */

import { grouped } from "../text";
import { loadCodec, type Pixels, pauses } from "./codec";
import { loadImage, pixelsOf } from "./pixels";
import { isMarkup, openSvg } from "./svg";

const MEGABYTE = 1_000_000;
export const MAX_PICTURE_MEGABYTES = 50;
/** An SVG is parsed on the main thread. */
export const MAX_SVG_MEGABYTES = 5;

/** How much of the decoded picture is copied out of the browser at once. */
const STRIP_PIXELS = 300_000;

const DAMAGED = "it is damaged, or too large for this device's memory.";
const UNKNOWN =
  "it is not a PNG, JPEG, WebP or SVG, or any other picture that this browser reads. " +
  "Convert it to one of those.";

/**
 * The picture in `file`, upright, or an error that says why there is none. It is only ever loaded
 * as an image, where an SVG can neither run scripts nor fetch anything. The caller frees it.
 */
export async function openPicture(file: File, signal?: AbortSignal): Promise<Pixels> {
  if (file.size === 0) throw new Error("it is empty.");
  requireAtMost(file, MAX_PICTURE_MEGABYTES, "a picture");
  // Names and types are often wrong; the first bytes are not.
  if (await isMarkup(file)) {
    requireAtMost(file, MAX_SVG_MEGABYTES, "an SVG");
    return copied(await openSvg(file), signal);
  }
  const tools = await loadCodec();
  const isKnown = tools.checkPictureFile(new Uint8Array(await file.arrayBuffer()));
  const refuse = (cause: unknown): never => {
    throw new Error(isKnown ? DAMAGED : UNKNOWN, { cause });
  };
  const address = URL.createObjectURL(file);
  const undecoded = await loadImage(address)
    .catch(refuse)
    .finally(() => URL.revokeObjectURL(address));
  tools.checkPictureSize(undecoded.naturalWidth, undecoded.naturalHeight);
  // This decodes off the page's thread, and ignores a colour profile as the command does.
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: "none" }).catch(refuse);
  return copied(bitmap, signal).finally(() => bitmap.close());
}

async function copied(
  image: ImageBitmap | HTMLImageElement,
  signal?: AbortSignal,
): Promise<Pixels> {
  const { width, height } = image;
  const builder = new (await loadCodec()).PixelsBuilder(width, height);
  const [rows, pause] = [Math.ceil(STRIP_PIXELS / width), pauses(signal)];
  try {
    for (let top = 0; top < height; top += rows) {
      await pause();
      const draw = (context: CanvasRenderingContext2D) => context.drawImage(image, 0, -top);
      builder.take(pixelsOf(width, Math.min(rows, height - top), draw).data);
    }
  } catch (error) {
    builder.free();
    throw error;
  }
  return builder.finish();
}

function requireAtMost(file: File, megabytes: number, kind: string): void {
  if (file.size <= megabytes * MEGABYTE) return;
  const size = Math.ceil(file.size / MEGABYTE);
  throw new Error(`it is ${grouped(size)} MB, and the limit for ${kind} is ${megabytes} MB.`);
}
