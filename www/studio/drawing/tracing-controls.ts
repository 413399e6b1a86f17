/** A picture's tracing on show, with the controls that change it. */

import type { Store } from "../settings/store";
import { coalesce } from "../throttle";
import { h } from "../ui/dom";
import { field, slider, toggle } from "../ui/fields";
import type { Contrast, Source } from "./codec";
import { emptyGrid } from "./grid";
import { paintGrid } from "./preview";
import { PICTURE_SIDE, shareFor, sourceOf, type Traceable, traceRoots } from "./sketch";

/** Only the full strength lies above it. */
export const MOST_THRESHOLD = 254;

export interface TracingControls {
  element: HTMLElement;
  traceable(): Traceable;
  /** Whether nothing is left at this threshold. */
  isBlank(): boolean;
  /** Brings the tracing on show up to date. */
  show(): Promise<void>;
}

export function tracingControls(
  store: Store,
  contrast: Contrast,
  onChange: () => void,
): TracingControls {
  let source = sourceOf(contrast);
  const traceable = (): Traceable => ({ source, side: PICTURE_SIDE });
  const preview = h("canvas", { role: "img", "aria-label": "The picture, traced" });
  const frame = h("div", { class: "tracing" }, preview);
  const show = coalesce(async () => {
    const roots = await traceRoots(traceable(), shareFor(store));
    paintGrid(preview, roots?.grid ?? emptyGrid(1, 1));
    frame.classList.toggle("blank", !roots);
  });
  const change = (changes: Partial<Source>): void => {
    source = { ...source, ...changes };
    void show().then(onChange);
  };
  const level = slider(MOST_THRESHOLD, source.threshold, (threshold) => change({ threshold }));
  const element = h(
    "div",
    { class: "stack" },
    frame,
    field(
      "Threshold",
      level.element,
      "Lower takes in fainter parts. Higher keeps only the strongest.",
    ),
    h(
      "div",
      { class: "side-by-side" },
      toggle({ label: "Invert", onChange: (isInverted) => change({ isInverted }) }).element,
      toggle({ label: "Outline only", onChange: (isOutline) => change({ isOutline }) }).element,
    ),
  );
  return { element, traceable, isBlank: () => frame.classList.contains("blank"), show };
}
