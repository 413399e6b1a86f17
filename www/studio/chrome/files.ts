/** Files that are dropped, pasted or picked. */

import { loadCodec } from "../drawing/codec";
import { textOf } from "../drawing/decoding";
import { offerPicture, withdrawOffer } from "../drawing/offer";
import { isMeasuringPicture, measurePicture } from "../measure/own-picture";
import { onDemand } from "../on-demand";
import type { Studio } from "../studio";
import { cannotUse } from "../text";
import { setText } from "../ui/dom";

/** The longest link in UTF-16, and as much again for what stands around it. */
const MOST_TEXT_BYTES = 4 * 2 ** 20;

async function linkInText(file: File): Promise<string | undefined> {
  return (await loadCodec()).linkInText(await textOf(file.slice(0, MOST_TEXT_BYTES)));
}

/**
 * Regrows the tree whose link a file carries. Any other picture is measured if Measure is open, and
 * otherwise offered as a drawing.
 */
export async function receiveFile(studio: Studio, file: File): Promise<void> {
  const { store, notices, panels } = studio;
  if (isMeasuringPicture()) return measurePicture(notices, file);
  try {
    const { linkInPicture } = await onDemand(import("../export"));
    const stamp = await linkInPicture(file);
    const link = stamp ?? (await linkInText(file));
    if (link !== undefined) {
      store.open(link);
      withdrawOffer();
      notices.confirm(`Regrowing the tree in this ${stamp ? "picture" : "file"}`);
      return;
    }
    if (panels.current === "Measure") return await measurePicture(notices, file);
    await offerPicture(studio, file, () => {
      panels.open("Measure");
      void measurePicture(notices, file);
    });
    notices.clear();
  } catch (error) {
    notices.warn(cannotUse(file, error));
  }
}

/** Takes a file dropped or pasted anywhere on the page. */
export function bindFiles(studio: Studio): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  const showTarget = (on: boolean) => document.body.classList.toggle("dropping", on);
  const target = document.querySelector(".drop-target");
  studio.panels.changed.on(() => {
    const aim = studio.panels.current === "Measure" ? "measure it" : "grow from it";
    if (target) setText(target, `Drop a picture to ${aim}`);
  });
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
    const isInField = event.target instanceof Element && event.target.matches("input, textarea");
    const isTyping = isInField && event.clipboardData?.getData("text");
    if (!isTyping) take(event, event.clipboardData?.files[0]);
  });
}
