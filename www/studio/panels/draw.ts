import { ImageUp, Paintbrush, Trash2 } from "lucide";
import type { KeyName } from "../../element";
import { paintFromRoot } from "../chrome/commands";
import { receiveFile } from "../chrome/files";
import { MAX_MEGAPIXELS, MAX_PICTURE_MEGABYTES, MAX_SVG_MEGABYTES } from "../drawing/picture";
import { printed } from "../drawing/portrait";
import { clearDrawing } from "../drawing/sketch";
import { growFrom, SUBJECT_KEYS, type Subject, type Way, waysControl } from "../drawing/ways";
import {
  detailFor,
  lengthOf,
  MOST_CHARACTERS,
  MOST_LINES,
  TYPEFACES,
  type Typeface,
  wordTracer,
} from "../drawing/words";
import { filePicker } from "../measure/picker";
import { TOOL_NAMES, TOOLS } from "../paint/tools";
import type { Studio } from "../studio";
import { counted, messageOf, titled } from "../text";
import { button, setAvailable } from "../ui/button";
import { h } from "../ui/dom";
import { choices, helpFor, labelFor } from "../ui/fields";

/** The previews show only the first letter, or this one: a whole word would be too small to judge. */
const SAMPLE_LETTER = "a";

function pastLimit(text: string): string | undefined {
  const [characters, lines] = [lengthOf(text), text.split("\n").length];
  const past = (count: number, noun: string, most: number) =>
    count > most ? `That is ${counted(count, noun)}, and the limit is ${most}.` : undefined;
  return past(characters, "character", MOST_CHARACTERS) ?? past(lines, "line", MOST_LINES);
}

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
  /** The key and the value that the words last gave. */
  let grown: [key: KeyName, value: string] | undefined;
  const subjectOf = async (text: string): Promise<Subject> => {
    const direction = getComputedStyle(input).direction === "rtl" ? "rtl" : "ltr";
    const tracer = await wordTracer(text, typeface, direction);
    return { tracer, detail: detailFor(text), greys: () => printed(tracer) };
  };
  const trace = async (): Promise<void> => {
    const text = input.value.trim().normalize();
    const problem = pastLimit(text);
    if (problem) return notices.warn(problem);
    try {
      const key = SUBJECT_KEYS[way];
      if (await growFrom(store, way, await subjectOf(text))) grown = [key, store.value(key)];
      else notices.warn("Type a word first: there is nothing in the box to grow from.");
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
    if (grown && store.value(grown[0]) === grown[1]) grow();
  };
  const ways = waysControl(store, (chosen) => {
    way = chosen;
    growAgain();
  });
  let initial = SAMPLE_LETTER;
  const preview = () => ways.preview(() => subjectOf(initial));
  input.addEventListener("input", () => {
    const last = initial;
    initial = input.value.trim().match(/^\P{M}\p{M}*/u)?.[0] ?? SAMPLE_LETTER;
    if (initial !== last) preview();
  });
  preview();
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
    onClick: () => paintFromRoot(studio),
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
    `Or drop one on the page: a PNG or JPEG up to ${MAX_PICTURE_MEGABYTES} MB and ` +
    `${MAX_MEGAPIXELS} megapixels, or an SVG up to ${MAX_SVG_MEGABYTES} MB. The file stays on your device.`;
  return h("div", { class: "field" }, choose, picker, helpFor(choose, help));
}

export function buildDraw(body: HTMLElement, studio: Studio): void {
  body.append(wordForm(studio), handField(studio), pictureField(studio));
}
