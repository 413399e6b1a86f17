import { messageOf } from "../text";
import { type ButtonOptions, button, ignoringDoubleClicks, setAvailable } from "../ui/button";
import type { Notices } from "../ui/notices";
import { save } from "./save";

/** A button that makes a file, which takes a moment, and saves it. */
export function saver(
  look: Omit<ButtonOptions, "onClick">,
  notices: Notices,
  make: () => Promise<File>,
): HTMLButtonElement {
  let isBusy = false;
  async function onClick(): Promise<void> {
    if (isBusy) return;
    isBusy = true;
    setAvailable(element, false);
    try {
      const file = await make();
      save(file);
      notices.confirm(`Saved ${file.name}`);
    } catch (error) {
      notices.warn(`That could not be saved. ${messageOf(error)}`);
    }
    isBusy = false;
    setAvailable(element, true);
  }
  const element = ignoringDoubleClicks(button({ ...look, onClick }));
  return element;
}
