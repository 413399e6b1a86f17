/** The controls that decide which pixels count. */

import { MOST_THRESHOLD } from "../../drawing/tracing-controls";
import { counted } from "../../text";
import { h, setText } from "../../ui/dom";
import { choices, helpFor, labelFor, slider } from "../../ui/fields";
import type { Adjustments, Selection } from "./specimen";

const SPECKS = [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048];

function sliderField(label: string, help: string, max: number, onInput: (value: number) => void) {
  const { element: input, set } = slider(max, max / 2, onInput);
  const shown = h("span", { class: "field-help", "aria-hidden": "true" });
  const head = h("div", { class: "field-head" }, labelFor(input, label), shown);
  return {
    element: h("div", { class: "field numeric" }, head, input, helpFor(input, help)),
    set(value: number, text: string): void {
      set(value);
      input.setAttribute("aria-valuetext", text);
      setText(shown, text);
    },
  };
}

export interface Controls {
  element: HTMLElement;
  /** `selection` supplies what was left to be found. */
  show(adjustments: Adjustments, selection?: Selection): void;
}

export function controls(adjust: (changes: Partial<Adjustments>) => void): Controls {
  const threshold = sliderField(
    "Threshold",
    "Lower takes in fainter parts.",
    MOST_THRESHOLD,
    (value) => adjust({ threshold: value }),
  );
  const speck = sliderField(
    "Despeckle",
    "Leaves out small loose pieces.",
    SPECKS.length - 1,
    (at) => adjust({ speck: SPECKS[at] ?? 0 }),
  );
  const polarity = choices({
    label: "The subject is",
    options: [
      { value: "dark", label: "Dark" },
      { value: "light", label: "Light" },
    ],
    onChange: (value) => adjust({ isLight: value === "light", threshold: undefined }),
  });
  const outline = choices({
    label: "Crop",
    options: [
      { value: "box", label: "Box" },
      { value: "round", label: "Round" },
    ],
    onChange: (value) => adjust({ isRound: value === "round" }),
  });
  const fields = [threshold, speck, polarity, outline].map(({ element }) => element);
  return {
    element: h("div", { class: "adjustments" }, ...fields),
    show(adjustments, selection) {
      const level = adjustments.threshold ?? selection?.choices.threshold;
      const isFound = adjustments.threshold === undefined;
      if (level !== undefined) threshold.set(level, isFound ? `Auto, ${level}` : String(level));
      const isLight = adjustments.isLight ?? selection?.contrast.isLight;
      if (isLight !== undefined) polarity.set(isLight ? "light" : "dark");
      const area = adjustments.speck ?? selection?.choices.speck;
      if (area !== undefined) {
        const text = area > 0 ? counted(area, "pixel") : "Off";
        const isAuto = adjustments.speck === undefined;
        speck.set(SPECKS.indexOf(area), isAuto ? `Auto, ${text.toLowerCase()}` : text);
      }
      outline.set(adjustments.isRound ? "round" : "box");
    },
  };
}
