/** Opens a user's PNG, JPEG or SVG file, within limits. */

import { grouped } from "../text";

const MEGABYTE = 1_000_000;
export const MAX_PICTURE_MEGABYTES = 50;
/** An SVG is parsed on the main thread. */
export const MAX_SVG_MEGABYTES = 5;
/** Decoding takes four bytes a pixel. This admits a 108-megapixel phone photo. */
export const MAX_MEGAPIXELS = 120;

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
/** The size given to an SVG, whose own may be missing, tiny or in any unit. */
const SVG_SIDE_PX = 2048;
const PX_PER_UNIT: Record<string, number> = {
  "": 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  mm: 96 / 25.4,
  cm: 96 / 2.54,
  in: 96,
};

/**
 * The picture in `file`, upright, or an error that says why there is none. It is only ever loaded
 * as an image, where an SVG can neither run scripts nor fetch anything.
 */
export async function openPicture(file: File): Promise<HTMLImageElement> {
  if (file.size === 0) throw new Error("it is empty.");
  requireAtMost(file, MAX_PICTURE_MEGABYTES, "a picture");
  // Names and types are often wrong; the first bytes are not.
  const start = await file.slice(0, 256).text();
  const isMarkup = start.trimStart().startsWith("<");
  const image = await load(isMarkup ? await sizedSvg(file) : file);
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

/** `load` fires once the size is known; the pixels are decoded only when they are drawn. */
function load(blob: Blob): Promise<HTMLImageElement> {
  const image = new Image();
  const loaded = new Promise<HTMLImageElement>((resolve, reject) => {
    image.onload = () => resolve(image);
    image.onerror = () => reject(new Error("it is damaged, or is not a PNG, JPEG or SVG."));
  });
  image.src = URL.createObjectURL(blob);
  return loaded.finally(() => URL.revokeObjectURL(image.src));
}

async function sizedSvg(file: File): Promise<Blob> {
  requireAtMost(file, MAX_SVG_MEGABYTES, "an SVG");
  const root = parseSvg((await file.text()).trimStart());
  if (!root) throw new Error("it is not a well-formed SVG.");
  const given =
    root
      .getAttribute("viewBox")
      ?.trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  const isUsable = given.length === 4 && given.slice(2).every((side) => side > 0);
  const box = isUsable ? given : [0, 0, lengthPx(root, "width"), lengthPx(root, "height")];
  const [, , width = 1, height = 1] = box;
  const scale = SVG_SIDE_PX / Math.max(width, height);
  root.setAttribute("viewBox", box.join(" "));
  root.setAttribute("width", String(Math.ceil(width * scale)));
  root.setAttribute("height", String(Math.ceil(height * scale)));
  return new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
}

/** An SVG copied out of a web page often lacks its namespaces, which only HTML's parser supplies. */
function parseSvg(text: string): Element | undefined {
  const parser = new DOMParser();
  const xml = parser.parseFromString(text, "image/svg+xml");
  const isWellFormed = !xml.querySelector("parsererror");
  if (isWellFormed && xml.documentElement.namespaceURI === SVG_NAMESPACE) {
    return xml.documentElement;
  }
  if (!/<\/svg>\s*$/.test(text)) return undefined;
  return parser.parseFromString(text, "text/html").querySelector("svg") ?? undefined;
}

function lengthPx(root: Element, name: string): number {
  const [, number, unit = ""] = /^\s*([\d.]+)\s*(\S*)/.exec(root.getAttribute(name) ?? "") ?? [];
  return Number(number) * (PX_PER_UNIT[unit] ?? 0) || SVG_SIDE_PX;
}
