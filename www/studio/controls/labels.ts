import type { KeyInfo } from "../settings/catalog";
import { grouped, titled } from "../text";

/** Where a key's or a value's name in links is too terse for a label. */
const KEY_LABELS: Record<string, string> = {
  cols: "Width",
  rows: "Height",
  roots: "Number of roots",
  color: "Colour by",
  draw: "Draw as",
};
const VALUE_LABELS: Record<string, string> = { grid4: "Grid 4", grid8: "Grid 8", center: "Centre" };

export const keyLabel = (name: string): string => KEY_LABELS[name] ?? titled(name);

const valueLabel = (value: string): string => VALUE_LABELS[value] ?? titled(value);

/** A number or a word, as it reads in a sentence. */
export function shownValue({ kind }: KeyInfo, value: string): string {
  if (kind === "decimal") return value.replace("-", "−");
  return kind === "whole" ? grouped(Number(value)) : valueLabel(value);
}

export const optionsFor = (words: string[]) =>
  words.map((value) => ({ value, label: valueLabel(value) }));
