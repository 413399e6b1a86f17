/** Crop, tones and detail for a portrait. */

import { arrowsBy } from "../../element";
import { coalesce } from "../throttle";
import { contextOf, h } from "../ui/dom";
import { choices, field, slider, toggle } from "../ui/fields";
import { type Levels, loadCodec, type Pixels, pauses } from "./codec";
import type { Box, Point } from "./grid";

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

export interface PortraitControls {
  element: HTMLElement;
  /** The query that engraves it, with this `share` of the full number of strokes. */
  engraving(share: number): Promise<string>;
  /** Waits until it has no more need of its pixels. */
  settled(): Promise<unknown>;
  isPhotograph: boolean;
  /** Whether it is all one grey. */
  isBlank: boolean;
}

function shareField(label: string, start: number, onInput: () => void) {
  const input = slider(STEPS, start * STEPS, onInput).element;
  input.style.setProperty("--from", String(start));
  return { element: field(label, input), share: () => input.valueAsNumber / STEPS };
}

/** Both settings run from 0 to 1. Brightness bends the curve, so that black and white stay. */
function toned(levels: Uint8Array, brightness: number, contrast: number): Levels["levels"] {
  const [power, slope] = [MOST_GAIN ** (1 - 2 * brightness), MOST_GAIN ** (2 * contrast - 1)];
  const curve = Uint8ClampedArray.from(
    { length: 256 },
    (_, level) => 255 * (0.5 + slope * ((level / 255) ** power - 0.5)),
  );
  return levels.map((level) => curve[level] ?? level);
}

function paint(canvas: HTMLCanvasElement, { cols, rows, levels }: Levels): void {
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
  pixels: Pixels,
  onChange: () => void,
): Promise<PortraitControls> {
  const tools = await loadCodec();
  const { width, height } = pixels;
  let isPoster = false;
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

  const canvas = h("canvas", {
    role: "img",
    tabindex: 0,
    "aria-label": "The picture, cropped. Drag it, or use the arrow keys.",
  });
  const show = coalesce(async () => {
    const samples = await pixels.samples(crop(), pauses());
    const levels = toned(tools.enhancePhoto(samples), brightness.share(), contrast.share());
    paint(canvas, { ...samples, levels });
    return { samples, shown: { ...samples, levels } };
  });
  const change = (): void => {
    latest = show();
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
  const poster = toggle({
    label: "More detail, for a poster",
    help: "Its link will then be too long for most chats.",
    onChange(isOn) {
      isPoster = isOn;
    },
  });
  let latest = show();
  const { samples } = await latest;
  const element = h(
    "div",
    { class: "stack" },
    h("div", { class: "tracing cropping" }, canvas),
    h(
      "p",
      { class: "field-help" },
      "The link will hold a small grey copy of what shows. Anyone who has the link can see that.",
    ),
    frames.element,
    h("div", { class: "side-by-side" }, zoom.element, brightness.element, contrast.element),
    poster.element,
  );
  return {
    element,
    engraving: async (share) =>
      tools.engravePhoto((await latest).shown, share, isPoster && share === 1),
    settled: () => latest,
    isPhotograph: tools.isPhotograph(samples),
    isBlank: samples.levels.every((level) => level === samples.levels[0]),
  };
}
