import { type Store, WHOLE } from "../settings/store";
import { button, unfolder } from "../ui/button";
import { h } from "../ui/dom";
import { choices, field } from "../ui/fields";
import { baseField } from "./base";
import type { FileRequest } from "./file";
import type { Format, Option } from "./formats";
import { type HeightFields, heightFields } from "./heights";
import { type Field, optionField, row, select, switchField } from "./inputs";
import type { Order } from "./job";
import { type Scene, viewFor } from "./scene";
import { sizeFields } from "./size";

export interface Request extends FileRequest {
  format: Format;
  asOnScreen: boolean;
  /** Whether the preview shows the picture among copies of itself. */
  isRepeated: boolean;
}

export interface ExportForm {
  /** Holds only the fields that apply, so that a hidden one never stops the form. */
  element: HTMLElement;
  read(scene: Scene): Request;
}

/** The options that a picture's size fields set between them. */
const FRAMING = ["size", "mm"];

/** Heights are a format here, whose fields set these. */
const OF_HEIGHTS = ["heights", "flip"];

/** The export's choices. `onFormat` hears the format's label, and whether it can be made here. */
export function exportForm(
  formats: Format[],
  store: Store,
  onFormat: (label: string, isAvailable: boolean) => void,
): ExportForm {
  let format = formats[0] as Format;
  let chosenContent: string | undefined;
  /** Until there is a choice, it is what the link shows. */
  const contentNow = () =>
    chosenContent ??
    (store.value("view") === WHOLE.view && store.value("at") === WHOLE.at ? "whole" : "screen");
  const formatChoice = choices({
    label: "Format",
    help: format.help,
    options: formats.map(({ name, label }) => ({ value: name, label })),
    onChange: choose,
  });
  const foldFormats = (isOpen: boolean): void => {
    formatChoice.element.querySelectorAll("label").forEach((label, at) => {
      label.hidden = !isOpen && !!formats[at]?.isRare && formats[at] !== format;
    });
  };
  foldFormats(false);
  formatChoice.element.classList.add("formats");
  formatChoice.element.append(unfolder("More formats", foldFormats));
  const content = choices({
    label: "Content",
    help: "The finished tree, or the moment and the close-up that you see.",
    options: [
      { value: "whole", label: "Whole tree" },
      { value: "screen", label: "As on screen" },
    ],
    onChange(value) {
      chosenContent = value;
    },
  });
  const sizes = new Map(formats.map((each) => [each, sizeFields(each)]));
  const heights = new Map(formats.map((each) => [each, heightFields(each)]));
  const repeat = switchField("Preview the repeat", "on", false);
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
    const field =
      made.get(key) ?? (option.name === "base" ? baseField(option) : optionField(option));
    made.set(key, field);
    return field;
  }

  /** The present value of one of the format's options, or else of a key. */
  function currentValue(name: string): string | undefined {
    const option = format.options.find((each) => each.name === name);
    const key = store.catalog.keys.find((each) => each.name === name);
    return option ? fieldFor(option).read() : key && store.value(key.name);
  }

  const isLand = () => store.value("draw") === "relief";

  /** The options that have an effect now, and a field of their own. */
  function ownOptions(): Option[] {
    const isFramed = sizes.get(format) ?? heights.get(format);
    const holds = ([name, value]: [string, string]) => currentValue(name) === value;
    // On a land's block, the least width only bounds the base, which has a field of its own.
    return format.options
      .filter(({ name }) => !OF_HEIGHTS.includes(name) && !(isFramed && FRAMING.includes(name)))
      .filter(({ name }) => !(isLand() && name === "least-width"))
      .filter(({ when, unless }) => (!when || holds(when)) && !(unless && holds(unless)));
  }

  function ownValues(): Record<string, string> {
    const values = ownOptions().map((option) => [option.name, fieldFor(option).read()]);
    return Object.fromEntries(values.filter(([, value]) => value));
  }

  function hasBackground(): boolean {
    const isStill = format.family === "raster" || format.family === "vector";
    return isStill && format.hasColors && currentValue("marks") !== "outline";
  }

  function canRepeat(): boolean {
    const isWhole = contentNow() === "whole" || store.value("view") === WHOLE.view;
    const isStill = ["raster", "heights", "vector"].includes(format.family);
    return isStill && isWhole && store.value("edge") === "wrap";
  }

  /** What stands in place of the fields, if the format cannot be made. */
  function obstacle(): HTMLElement[] | undefined {
    if (format.name === "video" && typeof VideoEncoder === "undefined") return noEncoder;
    if (format.family === "vector" && isLand()) {
      const advice = "An SVG cannot show a landscape. Save a PNG, or draw the tree as branches.";
      return [h("p", { class: "note" }, advice)];
    }
    if (format.family === "heights" && store.isSolid)
      return [h("p", { class: "note" }, "Only a flat tree has a land, and so heights.")];
    const reason = `${format.label} holds only flat trees, and this one has three dimensions.`;
    return store.isSolid && format.isFlat ? [h("p", { class: "note" }, reason)] : undefined;
  }

  function show(): void {
    const [instead, focused] = [obstacle(), document.activeElement];
    content.set(contentNow());
    const fields = [
      content.element,
      sizes.get(format)?.element,
      heights.get(format)?.element,
      ...ownOptions().map((option) => fieldFor(option).element),
      format.name === "video" && videoRow,
      hasBackground() && clear.element,
      canRepeat() && repeat.element,
    ].filter((part) => !!part);
    const parts = instead ?? fields;
    // Moving a field interrupts whoever is using it.
    if (parts.length !== details.children.length || parts.some((part) => !part.parentNode)) {
      details.replaceChildren(...parts);
      if (focused instanceof HTMLElement && details.contains(focused)) focused.focus();
    }
    for (const option of ownOptions()) fieldFor(option).suit?.(store.link, ownValues());
    onFormat(format.label, !instead);
  }

  function choose(name: string): void {
    format = formats.find((each) => each.name === name) ?? format;
    formatChoice.element.querySelector(".field-help")?.replaceChildren(format.help);
    show();
  }

  function read(scene: Scene): Request {
    const asOnScreen = contentNow() === "screen";
    const map = heights.get(format)?.read();
    // A box that is seen whole keeps its own shape, so that it has no bars and still tiles.
    const isWholeBox = store.value("world") === "box" && scene.keys.view === WHOLE.view;
    const framing = sizes.get(format)?.read(asOnScreen && !isWholeBox ? scene.aspect : undefined);
    const options = { ...framing?.options, ...ownValues() };
    const [width = scene.aspect, height = 1] = framing?.size ?? map?.size ?? [];
    const background = hasBackground() && clear.read();
    const isVideo = format.name === "video";
    const order: Order = {
      link: scene.link,
      overrides: {
        ...(background && { background }),
        ...(asOnScreen
          ? { ...scene.keys, view: viewFor(scene.keys.view, scene.aspect, width / height) }
          : WHOLE),
      },
      product: isVideo ? { framesPerSecond: Number(rate.value) } : { format: format.name },
      options,
    };
    const isRepeated = canRepeat() && !!repeat.read();
    const extension = isVideo ? container.value : format.name;
    const request = { order, format, asOnScreen, isRepeated, extension };
    return map ? forHeights(request, map) : request;
  }

  details.addEventListener("change", show);
  store.watch(show);
  return {
    element: h("div", { class: "stack export-choices" }, formatChoice.element, details),
    read,
  };
}

function forHeights(request: Request, map: ReturnType<HeightFields["read"]>): Request {
  const { order, format } = request;
  const [width, height] = map.size;
  const size = width === height ? `${width}` : `${width}x${height}`;
  // Raw numbers do not say what size they are, so their file's name does.
  const common = { ...request, extension: map.extension, suffix: `-heights-${size}` };
  const options = { size, flip: map.isFlipped ? "on" : "off" };
  if (map.extension !== "png") return { ...common, order: { ...order, options } };
  return {
    ...common,
    order: { ...order, product: { format: "png" }, options: { ...options, heights: "on" } },
    format: { ...format, type: "image/png", hasLink: true },
  };
}
