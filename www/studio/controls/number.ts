import type { KeyInfo } from "../../element";
import { newGesture, type Store } from "../settings/store";
import { grouped } from "../text";
import { h } from "../ui/dom";
import { type Control, helpFor, labelFor } from "../ui/fields";
import { nearestStop, stopsBetween } from "./stops";
import { typedValue } from "./typed";

/** There is no `fill` between 0 and 0.1. */
const FILLS = [0, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5];

/** A slider over round values, beside a box for an exact one. */
export function numberControl(store: Store, key: KeyInfo): Control<string> {
  const isWhole = key.kind === "whole";
  const { min = 0, max = 1 } = key;
  const allStops = key.name === "fill" ? FILLS : stopsBetween(min, max, isWhole);
  let stops = allStops;
  const slider = h("input", { type: "range", class: "slider", max: stops.length - 1 });
  const typed = typedValue(store, key.name);
  typed.input.classList.add("number");
  typed.input.setAttribute("aria-label", `${key.label}, exact value`);
  // A range around zero fills from its middle.
  if (min < 0)
    slider.style.setProperty("--from", String(nearestStop(stops, 0) / (stops.length - 1)));

  const slideTo = (value: string): void => {
    const stop = nearestStop(stops, Number(value));
    slider.value = String(stop);
    slider.style.setProperty("--to", String(stop / (stops.length - 1)));
    slider.setAttribute("aria-valuetext", value);
  };
  const set = (value: string): void => {
    slideTo(value);
    // A thin space groups digits without looking like anyone's decimal mark.
    typed.set(isWhole ? grouped(Number(value)).replaceAll(",", "\u202f") : value);
  };

  // The slider stops short of what would take too long, unless the key is there already.
  store.watch(() => {
    const [least = min, most = max] = store.range(key.name) ?? [];
    const value = store.value(key.name);
    const [from, to] = [Math.min(least, Number(value)), Math.max(most, Number(value))];
    const offered = allStops.filter((stop) => from <= stop && stop <= to);
    if (offered.length < 2 || offered.join() === stops.join()) return;
    stops = offered;
    slider.max = String(stops.length - 1);
    slideTo(value);
  });

  const chosen = () => String(stops[slider.valueAsNumber]);
  let drag = newGesture();
  slider.addEventListener("input", () => {
    // A look follows the hand. Growth waits for release, as each value starts a new tree.
    if (key.group === "view") store.restyle({ [key.name]: chosen() }, drag);
    else set(chosen());
  });
  slider.addEventListener("change", () => {
    if (!typed.submit(chosen())) slideTo(store.value(key.name));
    drag = newGesture();
  });

  const head = h("div", { class: "field-head" }, labelFor(slider, key.label), typed.input);
  const help = helpFor(slider, key.help);
  return { element: h("div", { class: "field numeric" }, head, slider, typed.problem, help), set };
}
