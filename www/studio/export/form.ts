import { button } from "../ui/button";
import { h } from "../ui/dom";
import { type Control, choices, field, toggle } from "../ui/fields";
import { FORMATS, type Format, type FormatName } from "./formats";
import { millimetreInput, numberInput, row, select } from "./inputs";
import type { Order } from "./job";
import { type Size, sizeFields } from "./size";

/** The tree on screen. */
export interface Scene {
  link: string;
  /** The `turn` on show. */
  turn: number;
  /** The particles shown. */
  count: number;
  /** The world's x and y at the centre, and device pixels to a diameter. */
  view: ArrayLike<number>;
  width: number;
  height: number;
}

export interface Request {
  order: Order;
  extension: string;
  type: string;
}

export interface ExportForm {
  /** Holds only the fields that apply, so that a hidden one never stops the form. */
  element: HTMLElement;
  read(scene: Scene): Request;
  /** Offers what there is for a solid tree, or for a flat one. */
  suit(isSolid: boolean): void;
}

const checked = (control: Control<unknown>) =>
  control.element.querySelector<HTMLInputElement>("input:checked")?.value;

/** The export's choices. `onFormat` hears the format's label, and whether it can be made here. */
export function exportForm(onFormat: (label: string, isAvailable: boolean) => void): ExportForm {
  const names = Object.keys(FORMATS) as FormatName[];
  const formatChoice = choices({
    label: "Format",
    help: FORMATS.png.help,
    options: names.map((value) => ({ value, label: FORMATS[value].label })),
    onChange: show,
  });
  const content = choices({
    label: "Content",
    help: "The finished tree, or the moment and the close-up that you see.",
    options: [
      { value: "whole", label: "Whole tree" },
      { value: "screen", label: "As on screen" },
    ],
    onChange() {},
  });
  const sizes = new Map(
    names.map((name) => {
      const { side }: Format = FORMATS[name];
      return [name, side && sizeFields(side)];
    }),
  );
  const clear = toggle({ label: "Transparent background", onChange() {} });
  const wholeTurn = toggle({ label: "One whole turn", onChange() {} });
  wholeTurn.set(true);
  const marks = select({
    strokes: "Strokes, to plot",
    outline: "Outlines, to cut",
    particles: "A shape for each particle",
  });
  const [pens, prune] = [numberInput(24, 1, 256), numberInput(0, 0, 1e8)];
  const [longest, least, base] = [
    millimetreInput(100, 1, 10_000),
    millimetreInput(1, 0.01, 1000),
    millimetreInput(0, 0, 1000),
  ];
  const duration = numberInput(6, 1, 120);
  const container = select({ mp4: "MP4", webm: "WebM" });
  const rate = select({ 30: "30", 60: "60" });

  const durationField = field("Duration (s)", duration);
  const pensField = field("Pens", pens, "The most colours that strokes take.");
  const pruneField = field("Prune twigs", prune, "Cuts off those of up to this many particles.");
  const leastField = field("Least width (mm)", least, "No part is thinner than this.");
  const marksField = field("Made of", marks);
  const longestField = field("Longest side (mm)", longest);
  const baseField = field("Base (mm)", base, "A plate this thick, or 0 for none.");
  const videoRow = row(field("File type", container), field("Frames a second", rate));
  /** Each format's own fields. They share inputs, so rows are made up as they are shown. */
  const extras = (name: FormatName): HTMLElement[] => {
    const turning = isSolid ? [wholeTurn.element] : [];
    switch (name) {
      case "png":
        return [clear.element];
      case "svg":
        if (marks.value === "outline") return [marksField, row(leastField, pruneField)];
        return [marksField, row(pensField, pruneField), clear.element];
      case "video":
        return [durationField, videoRow, ...turning];
      case "gif":
        return [durationField, ...turning];
      case "stl":
      case "glb":
        return [row(longestField, baseField), row(leastField, pruneField)];
      default:
        return [];
    }
  };
  marks.addEventListener("change", () => {
    show(format);
    marks.focus();
  });
  const noEncoder = [
    h("p", { class: "note" }, "This browser has no video encoder. A GIF shows the same growth."),
    button({
      label: "Make a GIF instead",
      onClick() {
        formatChoice.set("gif");
        show("gif");
        formatChoice.element.querySelector<HTMLElement>("input:checked")?.focus();
      },
    }),
  ];
  const details = h("div", { class: "stack" });
  let format: FormatName = "png";
  let isSolid = false;

  function show(name: FormatName): void {
    format = name;
    formatChoice.element.querySelector(".field-help")?.replaceChildren(FORMATS[name].help);
    const { label, isFlat }: Format = FORMATS[name];
    const fields = [content.element, sizes.get(name)?.element, ...extras(name)];
    let obstacle: HTMLElement[] | undefined;
    if (name === "video" && typeof VideoEncoder === "undefined") obstacle = noEncoder;
    if (isSolid && isFlat) {
      const reason = `${label} holds only flat trees, and this one has three dimensions.`;
      obstacle = [h("p", { class: "note" }, reason)];
    }
    details.replaceChildren(...(obstacle ?? fields.filter((field) => !!field)));
    onFormat(label, !obstacle);
  }
  show(format);

  function read(scene: Scene): Request {
    const asOnScreen = checked(content) === "screen";
    const size = sizes.get(format)?.read(asOnScreen ? scene.width / scene.height : undefined);
    const options: Order["options"] = {};
    if (size) options[format === "svg" ? "mm" : "size"] = size.join("x");
    if (size && asOnScreen) options.view = viewAround(scene, size);
    const paper = sizes.get(format)?.paper();
    if (paper) options.mm = paper.join("x");
    for (const [name, input] of Object.entries({
      duration,
      marks,
      pens,
      prune,
      base,
      mm: longest,
      "least-width": least,
    })) {
      if (details.contains(input)) options[name] = input.value;
    }
    if (details.contains(wholeTurn.element) && checked(wholeTurn)) options.turns = "1";
    const isClear = details.contains(clear.element) && checked(clear) !== undefined;
    const order: Order = {
      link: scene.link,
      overrides: {
        ...(isClear && { background: "transparent" }),
        ...(isSolid && asOnScreen && { turn: String(scene.turn) }),
      },
      count: asOnScreen ? scene.count : undefined,
      product: format === "video" ? { framesPerSecond: Number(rate.value) } : { format },
      options,
    };
    const extension = format === "video" ? container.value : format;
    return { order, extension, type: FORMATS[format].type };
  }

  function suit(solid: boolean): void {
    if (solid === isSolid) return;
    isSolid = solid;
    show(format);
  }

  return { element: h("div", { class: "stack" }, formatChoice.element, details), read, suit };
}

/** The `view` option that shows all that is on screen, in a picture of this size. */
function viewAround({ view, width, height }: Scene, size: Size): string {
  const [x = 0, y = 0, scale = 1] = Array.from(view);
  const aspect = size[0] / (size[1] ?? size[0]);
  return [x, y, Math.max(width, height * aspect) / scale].join(",");
}
