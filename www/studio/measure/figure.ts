/** Entries of a description list, for what has been measured. */

import { h, setText } from "../ui/dom";
import type { Fit, Method } from "./methods";

export function entry(label: string) {
  const value = h("dd");
  return { value, element: h("div", {}, h("dt", {}, label), value) };
}

/** A dimension with its error and range, or the reason why there is none. */
export function figure({ label, range }: Method) {
  const { element, value } = entry(label);
  const note = element.appendChild(h("dd", { class: "field-help" }));
  const show = (fit: Fit): void => {
    if ("reason" in fit) {
      setText(value, "–");
      setText(note, fit.reason);
      return;
    }
    const digits = fit.error < 0.0095 ? 3 : 2;
    const error = h("small", {}, ` ± ${fit.error.toFixed(digits)}`);
    value.replaceChildren(fit.dimension.toFixed(digits), error);
    setText(note, range(fit.from, fit.to));
  };
  return { element, show };
}
