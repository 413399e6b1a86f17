/** Opens an SVG as an image of a known size, whatever its encoding and its own idea of its size. */

import { textOf, xmlTextOf } from "./decoding";
import { type Box, EMPTY, inkBox, ROOT } from "./grid";
import { loadImage, pixelsOf } from "./pixels";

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

/** How far from the origin an SVG with no size is searched for its shapes: finely, then coarsely. */
const SEARCH_REACHES = [2 ** 12, 2 ** 17];
const SEARCH_SIDE_PX = 1024;

/** Enough for the white space before a first tag. */
const OPENING_BYTES = 256;

export async function isMarkup(file: Blob): Promise<boolean> {
  return /^\s*</.test(await textOf(file.slice(0, OPENING_BYTES)));
}

export async function openSvg(file: Blob): Promise<HTMLImageElement> {
  const root = parseSvg((await xmlTextOf(file)).trimStart());
  if (!root) throw new Error("it is not a well-formed SVG.");
  if ([...root.querySelectorAll("text")].some((text) => text.textContent?.includes("\ufffd"))) {
    throw new Error("its text is not in the encoding that it declares. Save it as UTF-8.");
  }
  const [width, height] = [lengthPx(root, "width"), lengthPx(root, "height")];
  const page = { x: 0, y: 0, width: width ?? SVG_SIDE_PX, height: height ?? SVG_SIDE_PX };
  const given = viewBoxOf(root) ?? (width && height ? page : undefined);
  if (given) return imageOf(root, given, SVG_SIDE_PX);

  // Inside another, it keeps a page for its percentages, while the view is free to move.
  const outer = root.ownerDocument.createElementNS(SVG_NAMESPACE, "svg");
  const attributes = { width: page.width, height: page.height, overflow: "visible" };
  for (const [name, value] of Object.entries(attributes)) root.setAttribute(name, String(value));
  outer.append(root);
  return imageOf(outer, await widenedToShapes(outer, page), SVG_SIDE_PX);
}

/** `getBBox` would need the SVG in the page, where its scripts run and its files are fetched. */
async function widenedToShapes(root: Element, page: Box): Promise<Box> {
  let [left, top, right, bottom] = [0, 0, page.width, page.height];
  for (const reach of SEARCH_REACHES) {
    const [side, unit] = [SEARCH_SIDE_PX, (2 * reach) / SEARCH_SIDE_PX];
    const view = { x: -reach, y: -reach, width: 2 * reach, height: 2 * reach };
    const image = await imageOf(root, view, side);
    const { data } = pixelsOf(side, side, (context) => context.drawImage(image, 0, 0));
    const cells = new Uint8Array(side * side).map((_, at) => (data[4 * at + 3] ? ROOT : EMPTY));
    const ink = inkBox({ cols: side, rows: side, cells });
    if (!ink) continue;
    const place = (pixel: number) => pixel * unit - reach;
    [left, right] = [Math.min(left, place(ink.x)), Math.max(right, place(ink.x + ink.width))];
    [top, bottom] = [Math.min(top, place(ink.y)), Math.max(bottom, place(ink.y + ink.height))];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function imageOf(root: Element, view: Box, side: number): Promise<HTMLImageElement> {
  const scale = side / Math.max(view.width, view.height);
  root.setAttribute("viewBox", [view.x, view.y, view.width, view.height].join(" "));
  root.setAttribute("width", String(Math.ceil(view.width * scale)));
  root.setAttribute("height", String(Math.ceil(view.height * scale)));
  // From a `blob:` address, one with a `foreignObject` would taint the canvas.
  const markup = new XMLSerializer().serializeToString(root);
  return loadImage(`data:image/svg+xml;charset=utf-8,${encodeURIComponent(markup)}`);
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

function viewBoxOf(root: Element): Box | undefined {
  const numbers = (root.getAttribute("viewBox") ?? "")
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [x = 0, y = 0, width = 0, height = 0] = numbers;
  return numbers.length === 4 && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

function lengthPx(root: Element, name: string): number | undefined {
  const [, number, unit = ""] = /^\s*([\d.]+)\s*(\S*)/.exec(root.getAttribute(name) ?? "") ?? [];
  return Number(number) * (PX_PER_UNIT[unit] ?? 0) || undefined;
}
