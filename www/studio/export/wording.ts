/** The engine's facts and refusals, in the panel's words. */

import { counted, grouped } from "../text";
import type { Request } from "./form";
import type { Format } from "./formats";
import type { Measures } from "./job";

/** As in "200 × 198.5 × 4 mm · 1 piece". */
export function facts({ format, order }: Request, { sides, pieces }: Measures): string {
  const isInPixels = ["raster", "heights", "clip"].includes(format.family);
  const lengths = sides.map((side) => (isInPixels ? grouped(side) : Number(side.toFixed(1))));
  const at = Number(order.overrides.at);
  return [
    `${lengths.join(" × ")} ${isInPixels ? "pixels" : "mm"}`,
    pieces !== null && counted(pieces, pieces > 1 ? "separate piece" : "piece"),
    at >= 0 && counted(at, "particle"),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** A refusal names the command's flags, and the panel has labels for them. */
export function withLabels(message: string, { family, options }: Format): string {
  const find = (name: string) => options.find((option) => option.name === name);
  // A sheet's size has fields of its own.
  const label = (name: string) =>
    name === "mm" && family === "vector" ? "Longer side" : find(name)?.label;
  return message
    .replace(/raise ([a-z-]+)/g, (_, name: string) => `raise ${label(name) ?? name}`)
    .replace(/^(?:particles|at)=(\d+)/, (_, count) => `A count of ${grouped(Number(count))}`)
    .replace(/([a-z-]+)=([\d.]+)/g, (all, name: string, value: string) =>
      find(name) ? `${label(name)} (${value} ${find(name)?.range?.unit})` : all,
    );
}
