/** The picture that goes with a snippet, for wherever the tree cannot grow. */

import { Download } from "lucide";
import { saver } from "../export/saver";
import { h } from "../ui/dom";
import { helpFor, labelFor } from "../ui/fields";
import type { Notices } from "../ui/notices";
import type { Figure } from "./figure";
import { stillOf } from "./still";

const HELP =
  "Shown in feeds and wherever scripts are blocked. Save it, upload it with your post, and give " +
  "its address here: both snippets then hold it.";

export interface StillField {
  element: HTMLElement;
  /** Shows and gives the address of this figure's still. It is empty if there is none. */
  addressFor(figure: Figure): string;
}

const keyOf = ({ link, aspect }: Figure): string => `${aspect} ${link}`;

export function stillField(
  notices: Notices,
  figure: () => Figure,
  onChange: () => void,
): StillField {
  // Another picture would be a wrong fallback, so an address stays with the figure that it was given for.
  const addresses = new Map<string, string>();
  const input = h("input", {
    type: "text",
    class: "input",
    inputmode: "url",
    spellcheck: "false",
    placeholder: "Its address",
  });
  input.addEventListener("input", () => {
    addresses.set(keyOf(figure()), input.value);
    onChange();
  });
  const save = saver({ label: "Save", icon: Download, kind: "quiet" }, notices, async () => {
    const saved = figure();
    const still = await stillOf(saved);
    if (!addresses.get(keyOf(saved))) addresses.set(keyOf(saved), still.name);
    onChange();
    return still;
  });
  save.setAttribute("aria-label", "Save a still");
  const head = h("div", { class: "field-head" }, labelFor(input, "Still"), save);
  return {
    element: h("div", { class: "field snippet" }, head, input, helpFor(input, HELP)),
    addressFor(shown) {
      const address = addresses.get(keyOf(shown)) ?? "";
      if (input.value !== address) input.value = address;
      return address.trim();
    },
  };
}
