import { BrickWall, Eraser, ImageUp, Pencil, Trash2, Undo2 } from "lucide";
import { receiveFile } from "../drawing/files";
import { EMPTY, type Grid, ROOT, WALL } from "../drawing/grid";
import { Pad } from "../drawing/pad";
import { MAX_MEGAPIXELS, MAX_PICTURE_MEGABYTES, MAX_SVG_MEGABYTES } from "../drawing/picture";
import {
  currentDrawing,
  growFromPad,
  growFromTracing,
  traceWithin,
  WORD_DETAIL,
} from "../drawing/sketch";
import { wordTracer } from "../drawing/trace";
import type { Studio } from "../studio";
import { messageOf } from "../text";
import { button, iconButton, setAvailable } from "../ui/button";
import { h } from "../ui/dom";
import { choices, helpFor, labelFor } from "../ui/fields";

const TOOLS = { root: ROOT, wall: WALL, erase: EMPTY } as const;

/** Beyond this, letters get too small to read once they have grown. */
const LONGEST_WORD = 40;
/** Other scripts fall back on the system's serif face for them. */
const wordFont = (sizePx: number) => `${sizePx}px "Instrument Serif", serif`;

function wordForm({ store, notices }: Studio): HTMLElement {
  const input = h("input", {
    type: "text",
    class: "input",
    dir: "auto",
    maxlength: LONGEST_WORD,
    placeholder: "Your name, perhaps",
    autocomplete: "off",
    enterkeyhint: "go",
  });
  const submit = h("button", { class: "button primary" }, "Grow it");
  const form = h(
    "form",
    { class: "field" },
    labelFor(input, "A word"),
    h("div", { class: "inline" }, input, submit),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      // Without the web font, the system's serif face does as well.
      await document.fonts.load(wordFont(1)).catch(() => {});
      const tracing = await traceWithin(wordTracer(input.value.trim(), wordFont), WORD_DETAIL);
      if (tracing) growFromTracing(store, tracing);
      else notices.warn("Type a word first: there is nothing in the box to grow from.");
    } catch (error) {
      notices.warn(`The word could not be traced: ${messageOf(error)}`);
    }
  });
  return form;
}

function padField({ store, notices }: Studio): HTMLElement {
  const complain = (error: unknown) =>
    notices.warn(`The drawing could not be used: ${messageOf(error)}`);
  let shown = "";
  let isStroking = false;
  const grow = async (grid: Grid | undefined): Promise<void> => {
    isStroking = grid !== undefined;
    await growFromPad(store, grid).catch(complain);
    isStroking = false;
  };
  const pad = new Pad(grow);
  const surface = h("div", { class: "pad" }, pad.canvas);

  const tools = choices({
    label: "Or by hand",
    options: [
      { value: "root", label: "Root", icon: Pencil },
      { value: "wall", label: "Wall", icon: BrickWall },
      { value: "erase", label: "Erase", icon: Eraser },
    ],
    onChange(tool) {
      pad.tool = TOOLS[tool];
    },
  });
  const undo = iconButton("Undo stroke", Undo2, () => store.undo());
  const clear = iconButton("Clear drawing", Trash2, () => void grow(undefined));
  surface.append(h("div", { class: "pad-tools", "data-theme": "dark" }, undo, clear));

  const reload = async (): Promise<void> => {
    // A stroke made before the decoder has arrived would replace the drawing in the link.
    pad.canvas.inert = true;
    await currentDrawing(store).then((grid) => pad.show(grid), complain);
    pad.canvas.inert = false;
  };
  store.watch(() => {
    const drawing = store.value("drawing");
    setAvailable(undo, store.canUndo);
    setAvailable(clear, drawing !== "none");
    surface.classList.toggle("blank", drawing === "none");
    // The pad is ahead of the link while it is drawn on; a reload would wipe the next stroke.
    if (drawing !== shown && !isStroking) void reload();
    shown = drawing;
  });

  const help = "Branches grow from roots, and around walls.";
  tools.element.append(surface, helpFor(tools.element, help) ?? "");
  return tools.element;
}

function pictureField(studio: Studio): HTMLElement {
  const picker = h("input", {
    type: "file",
    accept: "image/png,image/jpeg,image/svg+xml",
    hidden: true,
  });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    if (file) void receiveFile(studio, file);
    // So that picking the same file again is still a change.
    picker.value = "";
  });
  const choose = button({
    label: "Choose a picture…",
    icon: ImageUp,
    onClick: () => picker.click(),
  });
  const help =
    `Or drop one on the page: a PNG or JPEG up to ${MAX_PICTURE_MEGABYTES} MB and ` +
    `${MAX_MEGAPIXELS} megapixels, or an SVG up to ${MAX_SVG_MEGABYTES} MB. It stays on your device.`;
  return h("div", { class: "field" }, choose, picker, helpFor(choose, help));
}

export function buildDraw(body: HTMLElement, studio: Studio): void {
  body.append(wordForm(studio), padField(studio), pictureField(studio));
}
