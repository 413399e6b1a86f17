/** The size and the kind of file for a land's heights, as each game engine wants them. */

import { grouped } from "../text";
import { h } from "../ui/dom";
import { field } from "../ui/fields";
import type { Format } from "./formats";
import { numberInput, row, select } from "./inputs";

type Extension = "png" | "raw" | "r16";

interface GameEngine {
  label: string;
  extension: Extension;
  sides: number[];
  /** Whether it takes the first row for the south. */
  isFlipped?: boolean;
}

/** docs/land.md has the sources. */
const ENGINES: Record<string, GameEngine> = {
  unity: { label: "Unity", extension: "raw", sides: [257, 513, 1025, 2049, 4097], isFlipped: true },
  unreal: { label: "Unreal", extension: "png", sides: [253, 505, 1009, 2017, 4033, 8129] },
  godot: { label: "Godot (Terrain3D)", extension: "r16", sides: [256, 512, 1024, 2048, 4096] },
};
/** Every engine's list has about a thousand here. */
const USUAL = 2;

export interface HeightFields {
  element: HTMLElement;
  read(): { size: [number, number]; extension: Extension; isFlipped?: boolean };
}

export function heightFields({ family, options }: Format): HeightFields | undefined {
  const option = options.find(({ name }) => name === "size");
  if (family !== "heights" || !option?.range) return undefined;
  const labels = Object.entries(ENGINES).map(([name, { label }]) => [name, label]);
  const engine = select({ ...Object.fromEntries(labels), other: "Anything else" });
  const [side, kind] = [select({}), select({ png: "16-bit PNG", r16: "Raw, r16" })];
  const { default: usual, range } = option;
  const [width, height] = [numberInput(usual, range), numberInput(usual, range)];
  const [sideField, kindField] = [field("Side (px)", side), field("File type", kind)];
  const custom = row(field("Width (px)", width), field("Height (px)", height));
  const top = row(field("Made for", engine));
  const element = h("div", { class: "stack" }, top);

  function show(): void {
    const sides = ENGINES[engine.value]?.sides;
    for (const part of [sideField, kindField, custom]) part.remove();
    top.append(sides ? sideField : kindField);
    if (!sides) element.append(custom);
    side.replaceChildren(...(sides ?? []).map((value) => h("option", { value }, grouped(value))));
    side.selectedIndex = USUAL;
  }
  engine.addEventListener("change", show);
  show();

  return {
    element,
    read() {
      const known = ENGINES[engine.value];
      return known
        ? { ...known, size: [Number(side.value), Number(side.value)] }
        : { size: [width.valueAsNumber, height.valueAsNumber], extension: kind.value as Extension };
    },
  };
}
