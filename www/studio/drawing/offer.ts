import { ChartSpline } from "lucide";
import type { Studio } from "../studio";
import { cannotUse } from "../text";
import { button, setAvailable } from "../ui/button";
import { showCard } from "../ui/card";
import { h } from "../ui/dom";
import { openPicture } from "./picture";
import { portraitControls } from "./portrait-controls";
import { PICTURE_DETAIL, readPicture } from "./trace";
import { tracingControls } from "./tracing-controls";
import { growFrom, type Way, waysControl } from "./ways";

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
  const image = await openPicture(file);
  const picture = readPicture(image);
  if (!picture) throw new Error("nothing in it stands out from its background.");
  const tracing = await tracingControls(store, picture, () => {
    ways.preview(subject, ["around", "inside"]);
    choose(way);
  });
  const portrait = await portraitControls(image, () => ways.preview(subject, ["portrait"]));
  const subject = () => ({
    tracer: tracing.tracer(),
    detail: PICTURE_DETAIL,
    greys: portrait.greys,
  });

  let way: Way = portrait.isPhotograph ? "portrait" : "around";
  const canGrow = () => way === "portrait" || !tracing.isBlank();
  const choose = (chosen: Way): void => {
    way = chosen;
    ways.set(way);
    tracing.element.hidden = way === "portrait";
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
    h("p", {}, h("bdi", {}, file.name), " holds no tree’s link, but a tree can grow from it."),
    ways.element,
    tracing.element,
    portrait.element,
    h(
      "div",
      { class: "field" },
      h("div", { class: "row" }, button({ label: "Cancel", onClick: () => card.close() }), accept),
      instead,
    ),
  );
  offered = card;
  ways.preview(subject);
  // In a low window, the question matters more than its answer.
  accept.focus({ preventScroll: true });
}
