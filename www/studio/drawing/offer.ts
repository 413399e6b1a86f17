import { ChartSpline } from "lucide";
import type { Studio } from "../studio";
import { cannotUse } from "../text";
import { button, setAvailable } from "../ui/button";
import { showCard } from "../ui/card";
import { h } from "../ui/dom";
import { pauses } from "./codec";
import { openPicture } from "./picture";
import { portraitControls } from "./portrait-controls";
import { tracingControls } from "./tracing-controls";
import { growFrom, type Subject, type Way, waysControl } from "./ways";

const NOTHING_STANDS_OUT = "Nothing in it stands out from its background. Portrait takes it whole.";

let offered: HTMLDialogElement | undefined;

/** Another file takes the place of the one on offer. */
export function withdrawOffer(): void {
  offered?.close();
  offered = undefined;
}

/** Shows the ways to grow from a picture, or else to `measure` it. Throws if it is unusable. */
export async function offerPicture(
  { store, notices }: Studio,
  file: File,
  measure: () => void,
): Promise<void> {
  const pixels = await openPicture(file);
  const contrast = await pixels.subject(pauses());
  const portrait = await portraitControls(pixels, () => ways.preview(subject, ["portrait"]));
  if (!contrast && portrait.isBlank) {
    pixels.free();
    throw new Error("nothing in it stands out from its background.");
  }
  const tracing =
    contrast &&
    tracingControls(store, contrast, () => {
      ways.preview(subject, ["around", "inside"]);
      choose(way);
    });
  const subject = (): Subject => ({
    traceable: tracing?.traceable(),
    engraving: portrait.engraving,
  });

  let way: Way = portrait.isPhotograph || !tracing ? "portrait" : "around";
  const shown = tracing?.show();
  if (way === "around") await shown;
  const tracingOrNote = tracing?.element ?? h("p", { class: "note" }, NOTHING_STANDS_OUT);
  const canGrow = () => way === "portrait" || (tracing !== undefined && !tracing.isBlank());
  const choose = (chosen: Way): void => {
    way = chosen;
    ways.set(way);
    tracingOrNote.hidden = way === "portrait";
    portrait.element.hidden = way !== "portrait";
    setAvailable(accept, canGrow());
  };
  const ways = waysControl(store, choose);
  const accept = button({
    label: "Grow from it",
    kind: "primary",
    async onClick() {
      if (!canGrow()) return;
      card.close();
      await growFrom(store, way, subject()).catch((error) => notices.warn(cannotUse(file, error)));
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
  choose(way);
  withdrawOffer();
  const card = showCard(
    "Grow from this picture?",
    h("p", { class: "field-help" }, h("bdi", {}, file.name)),
    ways.element,
    tracingOrNote,
    portrait.element,
    instead,
    h(
      "div",
      { class: "row card-foot" },
      button({ label: "Cancel", onClick: () => card.close() }),
      accept,
    ),
  );
  offered = card;
  card.addEventListener("close", () => void portrait.settled().finally(() => pixels.free()));
  ways.preview(subject);
  // In a low window, the question matters more than its answer.
  accept.focus({ preventScroll: true });
}
