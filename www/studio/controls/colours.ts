/** Controls for the two keys whose values are colours. */

import { Minus, Plus } from "lucide";
import type { KeyInfo } from "../../element";
import { newGesture, type Store } from "../settings/store";
import { messageOf, titled } from "../text";
import { iconButton, setAvailable } from "../ui/button";
import { h } from "../ui/dom";
import { type Control, choices } from "../ui/fields";
import { readColours } from "./pasted-colours";

const CUSTOM = "custom";
/** The engine's limit. */
const MOST_STOPS = 32;
const NAMED_COLOURS: Record<string, string> = { black: "#000000", white: "#ffffff" };
const RAINBOW = "conic-gradient(#f66, #fc5, #7d7, #5cf, #a7f, #f66)";

const cssColour = (value: string): string => NAMED_COLOURS[value] ?? `#${value}`;
const linkColours = (colours: string[]): string => colours.join("-").replaceAll("#", "");
const ramp = (stops: string[]): string => `linear-gradient(90deg, ${stops.join()})`;

function option(value: string, background: string) {
  const sample = h("i", { class: "swatch" });
  sample.style.background = background;
  return { value, label: titled(value), sample };
}

/** A colour well. One session in the browser's picker undoes as one step. */
function colourWell(label: string, onInput: (gesture: number) => void): HTMLInputElement {
  const well = h("input", { type: "color", class: "well", "aria-label": label });
  let gesture = newGesture();
  well.addEventListener("input", () => onInput(gesture));
  well.addEventListener("change", () => {
    gesture = newGesture();
  });
  return well;
}

/** A row of colour wells, with buttons to add and remove one. */
function stopsEditor(onChange: (stops: string[], gesture?: number) => void): Control<string[]> {
  const wells: HTMLInputElement[] = [];
  const stops = () => wells.map((well) => well.value);
  const remove = iconButton("Remove a colour", Minus, () => {
    if (wells.length > 1) onChange(stops().slice(0, -1));
  });
  const add = iconButton("Add a colour", Plus, () => {
    if (wells.length < MOST_STOPS) onChange([...stops(), ...stops().slice(-1)]);
  });
  return {
    element: h("div", { class: "wells" }, remove, add),
    // Wells are reused, since replacing one would close its open picker.
    set(colours) {
      for (const well of wells.splice(colours.length)) well.remove();
      colours.forEach((colour, at) => {
        const well = wells[at] ?? colourWell(`Colour ${at + 1}`, (g) => onChange(stops(), g));
        if (!wells[at]) remove.before(well);
        wells[at] = well;
        well.value = colour;
      });
      setAvailable(remove, wells.length > 1);
      setAvailable(add, wells.length < MOST_STOPS);
    },
  };
}

/** A field that takes a list of colours, and says what is wrong with one. */
function pasteField(onColours: (colours: string[]) => void): HTMLElement[] {
  const label = "Or paste a list of colours";
  const input = h("input", {
    type: "text",
    class: "input",
    placeholder: label,
    "aria-label": label,
  });
  const problem = h("p", { class: "note error", role: "alert" });
  const take = (): void => {
    problem.textContent = "";
    try {
      if (input.value.trim()) onColours(readColours(input.value));
      input.value = "";
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  };
  input.addEventListener("change", take);
  input.addEventListener(
    "input",
    (event) => (event as InputEvent).inputType === "insertFromPaste" && take(),
  );
  return [input, problem];
}

export function paletteControl(store: Store, key: KeyInfo): Control<string> {
  const { palettes } = store.catalog;
  const stopsOf = (value: string): string[] =>
    palettes.find(({ name }) => name === value)?.stops ?? value.split("-").map(cssColour);
  const setStops = (stops: string[], gesture?: number) =>
    store.restyle({ palette: linkColours(stops) }, gesture);
  // Custom starts from the colours on screen, and so holds on to the background that came with them.
  const customise = (): void => {
    const from = palettes.find(({ name }) => name === store.value("palette"));
    if (!from) return;
    const background = store.value("background") === "auto" && linkColours([from.background]);
    store.restyle({ palette: linkColours(from.stops), ...(background && { background }) });
  };
  const chooseNamed = (palette: string): void => {
    const behind = cssColour(store.value("background"));
    const wasHeld =
      !key.words.includes(store.value("palette")) &&
      palettes.some(({ background }) => background === behind);
    store.restyle({ palette, ...(wasHeld && { background: "auto" }) });
  };

  const swatches = choices({
    label: "Palette",
    help: key.help,
    options: [
      ...palettes.map(({ name, stops }) => option(name, ramp(stops))),
      option(CUSTOM, RAINBOW),
    ],
    onChange: (palette) => (palette === CUSTOM ? customise() : chooseNamed(palette)),
  });
  const editor = stopsEditor(setStops);
  swatches.element.querySelector(".swatches")?.after(editor.element, ...pasteField(setStops));
  return {
    element: swatches.element,
    set(value) {
      const isNamed = key.words.includes(value);
      swatches.set(isNamed ? value : CUSTOM);
      editor.element.hidden = isNamed;
      editor.set(stopsOf(value));
    },
  };
}

export function backgroundControl(store: Store, key: KeyInfo): Control<string> {
  const samples: Record<string, string> = {
    auto: "linear-gradient(135deg, #0b0b16 50%, #f4efe2 0)",
    transparent: "repeating-conic-gradient(#999 0 25%, #ddd 0 50%) 0 0 / 13px 13px",
  };
  const well = colourWell("Background colour", (gesture) => chooseWell(gesture));
  well.value = "#16213a";
  const chooseWell = (gesture?: number) =>
    store.restyle({ background: linkColours([well.value]) }, gesture);

  const swatches = choices({
    label: "Background",
    help: key.help,
    options: [
      ...key.words.map((word) => option(word, samples[word] ?? word)),
      option(CUSTOM, RAINBOW),
    ],
    onChange: (background) =>
      background === CUSTOM ? chooseWell() : store.restyle({ background }),
  });
  const editor = h("div", { class: "wells" }, well);
  swatches.element.querySelector(".swatches")?.after(editor);
  return {
    element: swatches.element,
    set(value) {
      const isNamed = key.words.includes(value);
      swatches.set(isNamed ? value : CUSTOM);
      // The picker may pass through black or white, and must not vanish under the pointer.
      editor.hidden = isNamed && document.activeElement !== well;
      if (!isNamed) well.value = cssColour(value);
    },
  };
}
