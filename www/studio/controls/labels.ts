import type { KeyInfo } from "../../element";
import { grouped, titled } from "../text";

/** Where a value's name in links is too terse for a label. */
const VALUE_LABELS: Record<string, string> = {
  grid4: "Grid 4",
  grid8: "Grid 8",
  center: "Centre",
  far: "Far away",
  rim: "Border",
  respawn: "Start again",
  brownian: "Smooth",
};

const valueLabel = (value: string): string => VALUE_LABELS[value] ?? titled(value);

/** A number or a word, as it reads in a sentence. */
export function shownValue({ kind }: KeyInfo, value: string): string {
  if (kind === "decimal") return value.replace("-", "−");
  return kind === "whole" ? grouped(Number(value)) : valueLabel(value);
}

export const optionsFor = (words: string[]) =>
  words.map((value) => ({ value, label: valueLabel(value) }));
