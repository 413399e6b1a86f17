/** The part of Measure that asks for a picture. The code that measures one is loaded on demand. */

import { Camera, History, ImageUp } from "lucide";
import { onDemand } from "../on-demand";
import { Signal } from "../signal";
import { cannotUse } from "../text";
import { button } from "../ui/button";
import { h } from "../ui/dom";
import { helpFor, section } from "../ui/fields";
import type { Notices } from "../ui/notices";
import { filePicker } from "./picker";

const HELP =
  "Find the dimension of a real deposit, or any other shape. You can also drop or paste its " +
  "picture while this panel is open. It stays on your device.";

const load = () => onDemand(import("./picture"));

const opened = new Signal();

export const isMeasuringPicture = (): boolean => !!document.querySelector(".picture-card[open]");

export async function measurePicture(notices: Notices, file: File): Promise<void> {
  try {
    if (!isMeasuringPicture()) notices.inform(`Reading ${file.name}…`);
    if (await (await load()).measureFile(file)) opened.emit();
    notices.clear();
  } catch (error) {
    notices.clear();
    notices.warn(cannotUse(file, error));
  }
}

export function ownPicture(notices: Notices): HTMLElement {
  const measure = (file: File): void => void measurePicture(notices, file);
  const [files, camera] = [filePicker(measure), filePicker(measure, true)];
  const choose = button({
    label: "Measure a picture…",
    icon: ImageUp,
    onClick: () => files.click(),
  });
  const shoot = button({ label: "Take a photo", icon: Camera, onClick: () => camera.click() });
  shoot.hidden = !matchMedia("(pointer: coarse)").matches;
  const back = button({
    label: "Back to the last picture",
    icon: History,
    onClick: async () => (await load()).showLastPicture(),
  });
  back.hidden = true;
  opened.on(() => {
    back.hidden = false;
  });
  return section(
    "A picture of your own",
    h("div", { class: "field" }, choose, shoot, back, files, camera, helpFor(choose, HELP)),
  );
}
