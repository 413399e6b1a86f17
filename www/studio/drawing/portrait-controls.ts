/** Crop, brightness and contrast for a portrait. */

import { arrowsBy } from "../../element";
import { contextOf, h } from "../ui/dom";
import { choices, field, slider } from "../ui/fields";
import { loadCodec } from "./codec";
import type { Box, Point } from "./grid";
import { type Greys, pixelsOf } from "./pixels";

/** The picture is decoded once, at a size that leaves the closest crop all its detail. */
const SOURCE_SIDE_PX = 1400;
const MOST_ZOOM = 4;
/** Width over height. */
const FRAMES = { Whole: undefined, Square: 1, Tall: 3 / 4, Wide: 3 / 2 };
type Frame = keyof typeof FRAMES;

/** The sliders run from 0 to this, and the tone curve is straight in their middle. */
const STEPS = 100;
/** At a slider's ends, the curve's power or slope is this many times more or less. */
const MOST_GAIN = 2.5;

/** The crop moves towards the arrow, so the picture moves against it. */
const NUDGES = arrowsBy(-12);

/** A drawing or a logo has more than this share of its pixels in a tenth of the tones. */
const FLAT_SHARE = 0.6;

export interface PortraitControls {
  element: HTMLElement;
  greys(): Greys;
  /** Whether it has the many tones of a photograph. */
  isPhotograph: boolean;
}

function shareField(label: string, start: number, onInput: () => void) {
  const input = slider(STEPS, start * STEPS, onInput).element;
  input.style.setProperty("--from", String(start));
  return { element: field(label, input), share: () => input.valueAsNumber / STEPS };
}

/** A part of `source`, at most `side` samples across. What is see-through counts as white. */
function sampled(source: HTMLCanvasElement, { x, y, width, height }: Box, side: number): Greys {
  const scaled = (length: number) => Math.round((length * side) / Math.max(width, height)) || 1;
  const [cols, rows] = [scaled(width), scaled(height)];
  const { data } = pixelsOf(cols, rows, (context) => {
    Object.assign(context, { fillStyle: "#fff", imageSmoothingQuality: "high" });
    context.fillRect(0, 0, cols, rows);
    context.drawImage(source, x, y, width, height, 0, 0, cols, rows);
  });
  const luma = (at: number) =>
    0.299 * (data[at] ?? 0) + 0.587 * (data[at + 1] ?? 0) + 0.114 * (data[at + 2] ?? 0);
  return { cols, rows, levels: new Uint8Array(cols * rows).map((_, at) => luma(4 * at) + 0.5) };
}

function hasManyTones({ levels }: Greys): boolean {
  const counts = new Uint32Array(64);
  for (const level of levels) counts[level >> 2] = (counts[level >> 2] ?? 0) + 1;
  const commonest = counts.sort().subarray(-6);
  return commonest.reduce((sum, count) => sum + count) < FLAT_SHARE * levels.length;
}

/** Both settings run from 0 to 1. Brightness bends the curve, so that black and white stay. */
function toned(levels: Uint8Array, brightness: number, contrast: number): Uint8Array {
  const [power, slope] = [MOST_GAIN ** (1 - 2 * brightness), MOST_GAIN ** (2 * contrast - 1)];
  const curve = Uint8ClampedArray.from(
    { length: 256 },
    (_, level) => 255 * (0.5 + slope * ((level / 255) ** power - 0.5)),
  );
  return levels.map((level) => curve[level] ?? level);
}

function paint(canvas: HTMLCanvasElement, { cols, rows, levels }: Greys): void {
  const image = new ImageData(cols, rows);
  for (const [at, level] of levels.entries()) image.data.set([level, level, level, 255], 4 * at);
  Object.assign(canvas, { width: cols, height: rows });
  contextOf(canvas).putImageData(image, 0, 0);
}

/** Calls `pan` with each move of a drag or an arrow key, in CSS pixels. */
function bindPanning(canvas: HTMLCanvasElement, pan: (by: Point) => void): void {
  let last: Point = { x: 0, y: 0 };
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    last = { x: event.clientX, y: event.clientY };
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!canvas.hasPointerCapture(event.pointerId) || !event.isPrimary) return;
    pan({ x: event.clientX - last.x, y: event.clientY - last.y });
    last = { x: event.clientX, y: event.clientY };
  });
  canvas.addEventListener("keydown", (event) => {
    const arrow = NUDGES[event.key];
    if (!arrow) return;
    event.preventDefault();
    pan({ x: arrow[0], y: arrow[1] });
  });
}

export async function portraitControls(
  image: HTMLImageElement,
  onChange: () => void,
): Promise<PortraitControls> {
  const tools = await loadCodec();
  const scale = SOURCE_SIDE_PX / Math.max(image.naturalWidth, image.naturalHeight);
  const [width, height] = [
    Math.ceil(image.naturalWidth * scale),
    Math.ceil(image.naturalHeight * scale),
  ];
  const source = h("canvas", { width, height });
  Object.assign(contextOf(source), { imageSmoothingQuality: "high" }).drawImage(
    image,
    0,
    0,
    width,
    height,
  );

  let frame: Frame = "Whole";
  let middle: Point = { x: width / 2, y: height / 2 };
  const crop = (): Box => {
    const aspect = FRAMES[frame] ?? width / height;
    const across = Math.min(width, height * aspect) / MOST_ZOOM ** zoom.share();
    const within = (at: number, length: number, whole: number) =>
      Math.max(0, Math.min(whole - length, at - length / 2));
    const [x, y] = [within(middle.x, across, width), within(middle.y, across / aspect, height)];
    return { x, y, width: across, height: across / aspect };
  };
  const greys = (): Greys => {
    const { cols, rows, levels } = sampled(source, crop(), tools.photoSide());
    const enhanced = tools.enhancePhoto(cols, rows, levels);
    return { cols, rows, levels: toned(enhanced, brightness.share(), contrast.share()) };
  };

  const canvas = h("canvas", {
    role: "img",
    tabindex: 0,
    "aria-label": "The picture, cropped. Drag it, or use the arrow keys.",
  });
  let frameRequest = 0;
  const change = (): void => {
    cancelAnimationFrame(frameRequest);
    frameRequest = requestAnimationFrame(() => paint(canvas, greys()));
    onChange();
  };
  const [zoom, brightness, contrast] = [
    shareField("Zoom", 0, change),
    shareField("Brightness", 0.5, change),
    shareField("Contrast", 0.5, change),
  ];
  bindPanning(canvas, (by) => {
    const box = crop();
    const scale = Math.max(box.width / canvas.clientWidth, box.height / canvas.clientHeight);
    middle = { x: box.x + box.width / 2 - by.x * scale, y: box.y + box.height / 2 - by.y * scale };
    change();
  });
  const frames = choices({
    label: "Crop",
    options: (Object.keys(FRAMES) as Frame[]).map((value) => ({ value, label: value })),
    onChange(chosen) {
      frame = chosen;
      change();
    },
  });
  paint(canvas, greys());
  const element = h(
    "div",
    { class: "stack" },
    h("div", { class: "tracing cropping" }, canvas),
    frames.element,
    h("div", { class: "side-by-side" }, zoom.element, brightness.element, contrast.element),
    h(
      "p",
      { class: "field-help" },
      "The link will hold a small grey copy of what shows. Anyone who has the link can see that.",
    ),
  );
  return { element, greys, isPhotograph: hasManyTones(sampled(source, crop(), tools.photoSide())) };
}
