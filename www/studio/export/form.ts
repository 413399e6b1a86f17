import type { Store } from "../settings/store";
import { button } from "../ui/button";
import { h } from "../ui/dom";
import { choices, field } from "../ui/fields";
import type { Format, Option } from "./formats";
import { type Field, optionField, row, select, switchField } from "./inputs";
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
  format: Format;
  extension: string;
}

export interface ExportForm {
  /** Holds only the fields that apply, so that a hidden one never stops the form. */
  element: HTMLElement;
  read(scene: Scene): Request;
}

/** The options that a picture's size fields and the choice of content set between them. */
const FRAMING = ["size", "mm", "view"];

/** The export's choices. `onFormat` hears the format's label, and whether it can be made here. */
export function exportForm(
  formats: Format[],
  store: Store,
  onFormat: (label: string, isAvailable: boolean) => void,
): ExportForm {
  let format = formats[0] as Format;
  let asOnScreen = false;
  const formatChoice = choices({
    label: "Format",
    help: format.help,
    options: formats.map(({ name, label }) => ({ value: name, label })),
    onChange: choose,
  });
  const content = choices({
    label: "Content",
    help: "The finished tree, or the moment and the close-up that you see.",
    options: [
      { value: "whole", label: "Whole tree" },
      { value: "screen", label: "As on screen" },
    ],
    onChange(value) {
      asOnScreen = value === "screen";
    },
  });
  const sizes = new Map(formats.map((each) => [each, sizeFields(each)]));
  const clear = switchField("Transparent background", "transparent", false);
  const [container, rate] = [select({ mp4: "MP4", webm: "WebM" }), select({ 30: "30", 60: "60" })];
  const videoRow = row(field("File type", container), field("Frames a second", rate));
  const noEncoder = [
    h("p", { class: "note" }, "This browser has no video encoder. A GIF shows the same growth."),
    button({
      label: "Make a GIF instead",
      onClick() {
        formatChoice.set("gif");
        choose("gif");
        formatChoice.element.querySelector<HTMLElement>("input:checked")?.focus();
      },
    }),
  ];
  const details = h("div", { class: "export-fields" });
  const made = new Map<string, Field>();

  /** Formats share a field, and so its value, where they give the option the same default and range. */
  function fieldFor(option: Option): Field {
    const key = JSON.stringify([option.name, option.default, option.range]);
    const field = made.get(key) ?? optionField(option);
    made.set(key, field);
    return field;
  }

  /** The present value of one of the format's options, or else of a key. */
  function currentValue(name: string): string | undefined {
    const option = format.options.find((each) => each.name === name);
    return option ? fieldFor(option).read() : store.value(name);
  }

  /** The options that have an effect now, and a field of their own. */
  function ownOptions(): Option[] {
    return format.options
      .filter(({ name }) => !(sizes.get(format) && FRAMING.includes(name)))
      .filter(({ when }) => !when || currentValue(when[0]) === when[1]);
  }

  function hasBackground(): boolean {
    const isStill = format.family === "raster" || format.family === "vector";
    return isStill && format.hasColors && currentValue("marks") !== "outline";
  }

  /** What stands in place of the fields, if the format cannot be made. */
  function obstacle(): HTMLElement[] | undefined {
    if (format.name === "video" && typeof VideoEncoder === "undefined") return noEncoder;
    const reason = `${format.label} holds only flat trees, and this one has three dimensions.`;
    return store.isSolid && format.isFlat ? [h("p", { class: "note" }, reason)] : undefined;
  }

  function show(): void {
    const [instead, focused] = [obstacle(), document.activeElement];
    const fields = [
      content.element,
      sizes.get(format)?.element,
      ...ownOptions().map((option) => fieldFor(option).element),
      format.name === "video" && videoRow,
      hasBackground() && clear.element,
    ].filter((part) => !!part);
    const parts = instead ?? fields;
    // Moving a field interrupts whoever is using it.
    if (parts.length !== details.children.length || parts.some((part) => !part.parentNode)) {
      details.replaceChildren(...parts);
      if (focused instanceof HTMLElement && details.contains(focused)) focused.focus();
    }
    onFormat(format.label, !instead);
  }

  function choose(name: string): void {
    format = formats.find((each) => each.name === name) ?? format;
    formatChoice.element.querySelector(".field-help")?.replaceChildren(format.help);
    show();
  }

  function read(scene: Scene): Request {
    const framing = sizes.get(format)?.read(asOnScreen ? scene.width / scene.height : undefined);
    const options = { ...framing?.options };
    if (framing && asOnScreen) options.view = viewAround(scene, framing.size);
    for (const option of ownOptions()) {
      const value = fieldFor(option).read();
      if (value) options[option.name] = value;
    }
    const background = hasBackground() && clear.read();
    const isVideo = format.name === "video";
    const order: Order = {
      link: scene.link,
      overrides: {
        ...(background && { background }),
        ...(store.isSolid && asOnScreen && { turn: String(scene.turn) }),
      },
      count: asOnScreen ? scene.count : undefined,
      product: isVideo ? { framesPerSecond: Number(rate.value) } : { format: format.name },
      options,
    };
    return { order, format, extension: isVideo ? container.value : format.name };
  }

  details.addEventListener("change", show);
  store.watch(show);
  return { element: h("div", { class: "stack" }, formatChoice.element, details), read };
}

/** The `view` option that shows all that is on screen, in a picture of this size. */
function viewAround({ view, width, height }: Scene, size: Size): string {
  const [x = 0, y = 0, scale = 1] = Array.from(view);
  const aspect = size[0] / (size[1] ?? size[0]);
  return [x, y, Math.max(width, height * aspect) / scale].join(",");
}
