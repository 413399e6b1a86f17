/** A picture's tracing on show, with the controls that change it. */

import type { Store } from "../settings/store";
import { h } from "../ui/dom";
import { field, slider, toggle } from "../ui/fields";
import { emptyGrid } from "./grid";
import { MOST_THRESHOLD } from "./ink";
import { paintGrid } from "./preview";
import { type Tracer, traceWithin } from "./sketch";
import { PICTURE_DETAIL, type Traceable, type TraceOptions } from "./trace";

export interface TracingControls {
  element: HTMLElement;
  tracer(): Tracer;
  /** Whether nothing is left at this threshold. */
  isBlank(): boolean;
}

export async function tracingControls(
  store: Store,
  picture: Traceable,
  onChange: () => void,
): Promise<TracingControls> {
  const options = { threshold: picture.likelyThreshold, isInverted: false, isOutline: false };
  const tracer = () => picture.tracer(options);
  const preview = h("canvas", { role: "img", "aria-label": "The picture, traced" });
  const frame = h("div", { class: "tracing" }, preview);
  const trace = async (): Promise<void> => {
    const tracing = await traceWithin(store, tracer(), PICTURE_DETAIL);
    paintGrid(preview, tracing?.grid ?? emptyGrid(1, 1));
    frame.classList.toggle("blank", !tracing);
  };
  let frameRequest = 0;
  const change = (changes: Partial<TraceOptions>): void => {
    Object.assign(options, changes);
    cancelAnimationFrame(frameRequest);
    frameRequest = requestAnimationFrame(() => void trace().then(onChange));
  };
  const level = slider(MOST_THRESHOLD, options.threshold, (threshold) => change({ threshold }));
  await trace();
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
  return { element, tracer, isBlank: () => frame.classList.contains("blank") };
}
