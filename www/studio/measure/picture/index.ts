/** The card in which a picture is measured. It is loaded on demand, and keeps its last picture. */

import { ImageUp, RotateCcw, X } from "lucide";
import { cannotUse, messageOf } from "../../text";
import { button, iconButton } from "../../ui/button";
import { showCard } from "../../ui/card";
import { h, setText } from "../../ui/dom";
import { filePicker } from "../picker";
import { shrink, sizeWithin } from "./raster";
import { readRaster } from "./read";
import { automaticFor, MEASURED_SIDE_PX, Specimen } from "./specimen";
import { inSpareTime } from "./work";
import { Workspace } from "./workspace";
import "./picture.css";

const name = h("bdi", { class: "field-help" });
const trouble = h("p", { class: "note error", role: "alert" });
const body = h("div", { class: "picture-body stack" });
let workspace: Workspace | undefined;
let card: HTMLDialogElement | undefined;
let reading = new AbortController();

function actionsFor(shown: Workspace): HTMLElement {
  const picker = filePicker((file) => void measureFile(file));
  return h(
    "div",
    { class: "actions" },
    button({ label: "Another picture…", icon: ImageUp, onClick: () => picker.click() }),
    button({ label: "Reset", icon: RotateCcw, onClick: () => shown.reset() }),
    picker,
    shown.results.save,
  );
}

export function showLastPicture(): void {
  if (card?.open || !workspace) return;
  const close = iconButton("Close", X, () => card?.close());
  card = showCard("A picture of your own", name, close, body);
  card.classList.add("picture-card");
}

/**
 * Returns whether the card now has this picture. If the file cannot be used, an open card says why
 * and keeps the one that it has. Otherwise this throws.
 */
export async function measureFile(file: File): Promise<boolean> {
  reading.abort();
  reading = new AbortController();
  const { signal } = reading;
  setText(name, `Reading ${file.name}…`);
  try {
    const raster = await readRaster(file, signal);
    const size = sizeWithin(raster, MEASURED_SIDE_PX);
    const shown = await inSpareTime(shrink(raster, automaticFor(raster).crop, ...size), signal);
    workspace = new Workspace(new Specimen(file.name, raster), shown, (error) =>
      setText(trouble, `${file.name} could not be measured: ${messageOf(error)}`),
    );
    setText(trouble, "");
    const hadFocus = body.contains(document.activeElement);
    workspace.element.append(actionsFor(workspace));
    body.replaceChildren(trouble, workspace.element);
    showLastPicture();
    if (hadFocus) card?.querySelector("button")?.focus();
    body.scrollTo(0, 0);
    return true;
  } catch (error) {
    if (signal.aborted) return false;
    if (!card?.open) throw error;
    setText(trouble, cannotUse(file, error));
    body.scrollTo(0, 0);
    return false;
  } finally {
    if (!signal.aborted) setText(name, workspace?.specimen.name ?? "");
  }
}
