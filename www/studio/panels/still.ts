/** The picture that goes with a snippet, for wherever the tree cannot grow. */

import { Download } from "lucide";
import { save } from "../export/save";
import { onDemand } from "../on-demand";
import type { Store } from "../settings/store";
import { Signal } from "../signal";
import { messageOf } from "../text";
import { type ButtonOptions, button, ignoringDoubleClicks, setAvailable } from "../ui/button";
import { h } from "../ui/dom";
import { helpFor, labelFor } from "../ui/fields";
import type { Notices } from "../ui/notices";

const STILL_SIZE = "1200x900";

const HELP =
  "Shown in feeds and wherever scripts are blocked. Save it, upload it with your post, and give " +
  "its address here: both snippets then hold it.";

export interface StillField {
  element: HTMLElement;
  changed: Signal;
  /** Empty if there is no still. */
  address(): string;
}

/** A button that saves the picture of the `shared` link. `onSaved` gets its name, if it is still of that link. */
export function stillSaver(
  look: Omit<ButtonOptions, "onClick">,
  notices: Notices,
  shared: () => string,
  onSaved?: (name: string) => void,
): HTMLButtonElement {
  let isSaving = false;
  async function onClick(): Promise<void> {
    if (isSaving) return;
    isSaving = true;
    setAvailable(saver, false);
    try {
      const link = shared();
      const file = await (await onDemand(import("../export"))).pictureOf(link, STILL_SIZE);
      save(file);
      if (link === shared()) onSaved?.(file.name);
      notices.confirm(`Saved ${file.name}`);
    } catch (error) {
      notices.warn(`The still could not be saved. ${messageOf(error)}`);
    }
    isSaving = false;
    setAvailable(saver, true);
  }
  const saver = ignoringDoubleClicks(button({ ...look, onClick }));
  return saver;
}

export function stillField(store: Store, notices: Notices, shared: () => string): StillField {
  const changed = new Signal();
  const input = h("input", {
    type: "text",
    class: "input",
    inputmode: "url",
    spellcheck: "false",
    placeholder: "Its address",
  });
  input.addEventListener("input", () => changed.emit());
  const setAddress = (address: string): void => {
    input.value = address;
    changed.emit();
  };
  // Another tree's picture would be a wrong fallback.
  store.changed.on(({ isNewTree, isStroke }) => (isNewTree || isStroke) && setAddress(""));

  const look = { label: "Save", icon: Download, kind: "quiet" } as const;
  const saver = stillSaver(look, notices, shared, (name) => input.value || setAddress(name));
  saver.setAttribute("aria-label", "Save a still");
  const head = h("div", { class: "field-head" }, labelFor(input, "Still"), saver);
  const element = h("div", { class: "field snippet" }, head, input, helpFor(input, HELP));
  return { element, changed, address: () => input.value.trim() };
}
