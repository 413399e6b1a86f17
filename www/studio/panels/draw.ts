import { ImageUp, Paintbrush, Trash2 } from "lucide";
import { paintFromRoot } from "../chrome/commands";
import { receiveFile } from "../chrome/files";
import { MAX_PICTURE_MEGABYTES, MAX_SVG_MEGABYTES } from "../drawing/picture";
import { clearDrawing } from "../drawing/sketch";
import {
  growFrom,
  SUBJECT_KEYS,
  type Subject,
  type Way,
  wayOf,
  waysControl,
} from "../drawing/ways";
import {
  MOST_CHARACTERS,
  MOST_LINES,
  pastLimit,
  SAMPLE_LETTER,
  subjectOfWords,
  TYPEFACES,
  type Typeface,
} from "../drawing/words";
import { filePicker } from "../measure/picker";
import { TOOL_NAMES, TOOLS } from "../paint/tools";
import type { Studio } from "../studio";
import { messageOf, titled } from "../text";
import { button, setAvailable } from "../ui/button";
import { h } from "../ui/dom";
import { choices, helpFor, labelFor } from "../ui/fields";

function wordForm({ store, notices }: Studio): HTMLElement {
  const input = h("textarea", {
    class: "input words",
    rows: 2,
    dir: "auto",
    placeholder: "Your name, perhaps",
    autocomplete: "off",
  });
  let typeface: Typeface = "serif";
  let way: Way = "around";
  /** Those of the tree on show, when they were last seen. */
  let words = "";
  /** Those that are being grown from the box. */
  let requested: string | undefined;
  const subjectOf = (text: string): Promise<Subject> => subjectOfWords(text, typeface);
  const trace = async (): Promise<void> => {
    const text = input.value.trim().normalize();
    const problem = pastLimit(text);
    if (problem) return notices.warn(problem);
    try {
      requested = text;
      const isGrown = await growFrom(store, way, await subjectOf(text));
      if (!isGrown) notices.warn("Type a word first: there is nothing in the box to grow from.");
    } catch (error) {
      notices.warn(`The words could not be traced: ${messageOf(error)}`);
    }
  };
  // Tracing takes a moment, and an earlier request must not finish last.
  let queue = Promise.resolve();
  const grow = (): void => {
    queue = queue.then(trace);
  };
  const growAgain = (): void => {
    if (words) grow();
  };
  const ways = waysControl(store, (chosen) => {
    way = chosen;
    growAgain();
  });
  let initial: string | undefined;
  const preview = () => ways.preview(() => subjectOf(initial ?? SAMPLE_LETTER));
  const previewNewInitial = (): void => {
    const last = initial;
    initial = input.value.trim().match(/^\P{M}\p{M}*/u)?.[0] ?? SAMPLE_LETTER;
    if (initial !== last) preview();
  };
  input.addEventListener("input", previewNewInitial);
  store.watch(() => {
    const last = words;
    words = store.value("words");
    // A link or Undo has brought other words. Ours may have been typed on since they were grown.
    if (words && words !== last && words !== requested) {
      input.value = words;
      way = wayOf(store) ?? way;
      ways.set(way);
    }
    if (words !== last) requested = undefined;
    previewNewInitial();
  });
  const byFinger = matchMedia("(pointer: coarse)").matches;
  input.addEventListener("keydown", (event) => {
    // A keyboard on screen has no Shift+Enter, so there Enter starts a line.
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || byFinger) return;
    event.preventDefault();
    grow();
  });
  const typefaces = choices({
    label: "Typeface",
    options: (Object.keys(TYPEFACES) as Typeface[]).map((value) => ({
      value,
      label: titled(value),
    })),
    onChange(chosen) {
      typeface = chosen;
      input.style.font = TYPEFACES[chosen].replace("1em", "22px / 1.3");
      preview();
      growAgain();
    },
  });
  const help = `Up to ${MOST_CHARACTERS} characters and ${MOST_LINES} lines.`;
  return h(
    "div",
    { class: "stack" },
    h(
      "div",
      { class: "field" },
      labelFor(input, "A word, or a few lines"),
      // Beside the box, since a phone's panel and keyboard would hide it any lower.
      h(
        "div",
        { class: "entry" },
        input,
        button({ label: "Grow it", kind: "primary", onClick: grow }),
      ),
      helpFor(input, byFinger ? help : `${help} Shift+Enter starts a line.`),
    ),
    typefaces.element,
    ways.element,
  );
}

function handField(studio: Studio): HTMLElement {
  const { store, tools } = studio;
  const drawingTools = TOOL_NAMES.filter((tool) => tool !== "move");
  const { element, set } = choices({
    label: "Or by hand, on the picture",
    options: drawingTools.map((value) => ({ value, label: TOOLS[value].label })),
    onChange: (tool) => tools.choose(tool),
  });
  tools.chosen.on(() => set(tools.current));
  set(tools.current);
  const clear = button({
    label: "Clear drawing",
    icon: Trash2,
    onClick: () => clearDrawing(store),
  });
  const start = button({
    label: "Paint from a bare root",
    icon: Paintbrush,
    onClick() {
      studio.panels.close();
      paintFromRoot(studio);
    },
  });
  store.watch(() => {
    element.hidden = store.isSolid;
    setAvailable(
      clear,
      Object.values(SUBJECT_KEYS).some((key) => store.value(key) !== "none"),
    );
  });
  return h("div", { class: "field" }, element, start, clear);
}

function pictureField(studio: Studio): HTMLElement {
  const picker = filePicker((file) => void receiveFile(studio, file));
  const choose = button({
    label: "Choose a picture…",
    icon: ImageUp,
    onClick: () => picker.click(),
  });
  const help =
    `Or drop one on the page: a PNG, JPEG or WebP up to ${MAX_PICTURE_MEGABYTES} MB, ` +
    `or an SVG up to ${MAX_SVG_MEGABYTES} MB. The file stays on your device.`;
  return h("div", { class: "field" }, choose, picker, helpFor(choose, help));
}

export function buildDraw(body: HTMLElement, studio: Studio): void {
  body.append(wordForm(studio), handField(studio), pictureField(studio));
}
