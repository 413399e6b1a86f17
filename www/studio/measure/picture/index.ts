/** The card in which a picture is measured. It is loaded on demand, and keeps its last picture. */

import { ImageUp, RotateCcw, X } from "lucide";
import { pauses } from "../../drawing/codec";
import { openPicture } from "../../drawing/picture";
import { cannotUse, messageOf } from "../../text";
import { button, iconButton } from "../../ui/button";
import { showCard } from "../../ui/card";
import { h, setText } from "../../ui/dom";
import { filePicker } from "../picker";
import { LEAST_SIDE_PX, MEASURED_SIDE_PX, Specimen } from "./specimen";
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

/** The picture in `file`, with a smaller copy to show. Throws an error that says why, if it cannot be measured. */
async function read(
  file: File,
  signal: AbortSignal,
): Promise<{ specimen: Specimen; shown: ImageData }> {
  const pixels = await openPicture(file, signal);
  try {
    const { width, height } = pixels;
    if (Math.min(width, height) < LEAST_SIDE_PX) {
      throw new Error(`it has ${width} × ${height} pixels, and is too small or narrow to measure.`);
    }
    const { cols, levels } = await pixels.shrunk(MEASURED_SIDE_PX, pauses(signal));
    const shown = new ImageData(new Uint8ClampedArray(levels.buffer), cols);
    return { specimen: new Specimen(file.name, pixels), shown };
  } catch (error) {
    pixels.free();
    throw error;
  }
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
    const { specimen, shown } = await read(file, signal);
    workspace?.close();
    workspace = new Workspace(specimen, shown, (error) =>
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
