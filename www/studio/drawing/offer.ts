import { ChartSpline } from "lucide";
import { showCard } from "../chrome/card";
import type { Store } from "../settings/store";
import { button, setAvailable } from "../ui/button";
import { h } from "../ui/dom";
import { field, toggle } from "../ui/fields";
import { emptyGrid } from "./grid";
import { openPicture } from "./picture";
import { paintGrid } from "./preview";
import { growFromTracing, type Tracing, traceWithin } from "./sketch";
import { PICTURE_DETAIL, readPicture, type TraceOptions } from "./trace";

const MOST_THRESHOLD = 254;

let offered: HTMLDialogElement | undefined;

/** Another file takes the place of the one on offer. */
export function withdrawOffer(): void {
  offered?.close();
  offered = undefined;
}

/** Shows a picture's tracing, to grow from it or else `measure` it. Throws if it is unusable. */
export async function offerPicture(store: Store, file: File, measure: () => void): Promise<void> {
  const picture = readPicture(await openPicture(file));
  if (!picture) throw new Error("nothing in it stands out from its background.");
  const options = { threshold: picture.likelyThreshold, isInverted: false, isOutline: false };

  const preview = h("canvas", { role: "img", "aria-label": "The picture, traced" });
  const frame = h("div", { class: "tracing" }, preview);
  const slider = h("input", { type: "range", class: "slider", max: MOST_THRESHOLD });
  slider.value = String(options.threshold);
  const trace = async (): Promise<Tracing | undefined> => {
    const tracing = await traceWithin(store, picture.tracer(options), PICTURE_DETAIL);
    paintGrid(preview, tracing?.grid ?? emptyGrid(1, 1));
    frame.classList.toggle("blank", !tracing);
    slider.style.setProperty("--to", String(options.threshold / MOST_THRESHOLD));
    setAvailable(accept, tracing !== undefined);
    return tracing;
  };
  let frameRequest = 0;
  const change = (changes: Partial<TraceOptions>): void => {
    Object.assign(options, changes);
    cancelAnimationFrame(frameRequest);
    frameRequest = requestAnimationFrame(() => void trace());
  };
  slider.addEventListener("input", () => change({ threshold: slider.valueAsNumber }));

  const accept = button({
    label: "Grow from it",
    kind: "primary",
    async onClick() {
      const tracing = await trace();
      if (!tracing) return;
      card.close();
      growFromTracing(store, tracing);
    },
  });
  const instead = button({
    label: "Measure its dimension instead",
    icon: ChartSpline,
    kind: "quiet",
    onClick() {
      card.close();
      measure();
    },
  });
  await trace();
  withdrawOffer();
  const card = showCard(
    "Grow from this picture?",
    h("p", {}, h("bdi", {}, file.name), " holds no tree’s link, but its shapes can be roots."),
    frame,
    field("Threshold", slider, "Lower takes in fainter parts. Higher keeps only the strongest."),
    toggle({ label: "Invert", onChange: (isInverted) => change({ isInverted }) }).element,
    toggle({
      label: "Outline only",
      help: "Branches then grow inside the shapes too.",
      onChange: (isOutline) => change({ isOutline }),
    }).element,
    h(
      "div",
      { class: "field" },
      h("div", { class: "row" }, button({ label: "Cancel", onClick: () => card.close() }), accept),
      instead,
    ),
  );
  offered = card;
  accept.focus();
}
