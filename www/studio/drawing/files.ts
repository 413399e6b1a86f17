/** Pictures that are dropped, pasted or picked. */

import { showCard } from "../chrome/card";
import type { Studio } from "../studio";
import { messageOf } from "../text";
import { button } from "../ui/button";
import { h } from "../ui/dom";
import { openPicture } from "./picture";
import { paintGrid } from "./preview";
import { growFromTracing, PICTURE_DETAIL, type Tracing, traceWithin } from "./sketch";
import { pictureTracer } from "./trace";

function offer({ store }: Studio, name: string, tracing: Tracing): void {
  const preview = h("canvas", { role: "img", "aria-label": "The picture, traced" });
  paintGrid(preview, tracing.grid);
  const accept = button({
    label: "Grow from it",
    kind: "primary",
    onClick() {
      card.close();
      growFromTracing(store, tracing);
    },
  });
  const card = showCard(
    "Grow from this picture?",
    h("div", { class: "pad traced" }, preview),
    h(
      "p",
      {},
      h("bdi", {}, name),
      " holds no tree’s link, but its shapes can be the roots of one.",
    ),
    h("div", { class: "row" }, button({ label: "Cancel", onClick: () => card.close() }), accept),
  );
  accept.focus();
}

/** Regrows the tree whose link a picture carries, or else offers the picture as a drawing. */
export async function receiveFile(studio: Studio, file: File): Promise<void> {
  const { store, notices } = studio;
  try {
    const { linkInPicture } = await import("../export");
    const link = await linkInPicture(file);
    if (link !== undefined) {
      store.open(link);
      notices.confirm("Regrowing the tree in this picture");
      return;
    }
    const tracing = await traceWithin(pictureTracer(await openPicture(file)), PICTURE_DETAIL);
    if (!tracing) throw new Error("nothing in it stands out from its background.");
    notices.clear();
    offer(studio, file.name, tracing);
  } catch (error) {
    notices.warn(`${file.name} cannot be used: ${messageOf(error)}`);
  }
}

/** Takes a file dropped or pasted anywhere on the page. */
export function bindFiles(studio: Studio): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  const showTarget = (on: boolean) => document.body.classList.toggle("dropping", on);
  const take = (event: Event, file: File | undefined): void => {
    if (!file) return;
    event.preventDefault();
    void receiveFile(studio, file);
  };
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    // Otherwise the browser would leave the page for the file.
    event.preventDefault();
    showTarget(true);
  });
  addEventListener("dragleave", (event) =>
    showTarget(Boolean(event.relatedTarget && hasFiles(event))),
  );
  addEventListener("drop", (event) => {
    showTarget(false);
    take(event, event.dataTransfer?.files[0]);
  });
  addEventListener("paste", (event) => {
    // Word processors put a picture of copied text beside the text.
    const isTyping =
      event.target instanceof HTMLInputElement && event.clipboardData?.getData("text");
    if (!isTyping) take(event, event.clipboardData?.files[0]);
  });
}
