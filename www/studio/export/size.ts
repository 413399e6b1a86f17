import { h } from "../ui/dom";
import { field } from "../ui/fields";
import type { Side } from "./formats";
import { numberInput, row, select } from "./inputs";
import { PAPERS, paperFields } from "./paper";

/** Each shape's width over its height. */
const SHAPES: Record<string, { label: string; aspect?: number }> = {
  auto: { label: "Automatic" },
  square: { label: "Square", aspect: 1 },
  wide: { label: "Wide, 16:9", aspect: 16 / 9 },
  tall: { label: "Tall, 9:16", aspect: 9 / 16 },
  portrait: { label: "Upright, 1:√2", aspect: Math.SQRT1_2 },
  landscape: { label: "Sideways, √2:1", aspect: Math.SQRT2 },
  custom: { label: "Custom" },
};

/** A width and a height, or only the longer side where the tree decides the shape. */
export type Size = [number, number] | [number];

export interface SizeFields {
  element: HTMLElement;
  /** `automatic` is the aspect that the automatic shape stands for, if it is known. */
  read(automatic?: number): Size;
  /** The sheet in millimetres, if one is chosen. */
  paper(): Size | undefined;
}

export function sizeFields(side: Side): SizeFields {
  const { unit, usual, most, isPrinted } = side;
  const labels = Object.entries({ ...SHAPES, ...(isPrinted && PAPERS) }).map(
    ([name, { label }]) => [name, label],
  );
  const shape = select(Object.fromEntries(labels));
  const sheet = paperFields(side);
  const onPaper = () => (shape.value in PAPERS ? sheet.measure(shape.value) : undefined);
  const input = () => numberInput(usual, 1, most);
  const [longer, width, height] = [input(), input(), input()];
  const [shapeField, longerField] = [
    field(isPrinted ? "Shape or paper" : "Shape", shape),
    field(`Longer side (${unit})`, longer),
  ];
  const top = row(shapeField, longerField);
  const custom = row(field(`Width (${unit})`, width), field(`Height (${unit})`, height));
  const element = h("div", { class: "stack" }, top);
  shape.addEventListener("change", () => {
    const details = onPaper() ? sheet.element : shape.value === "custom" && custom;
    for (const part of [longerField, custom, sheet.element]) part.remove();
    if (details) element.append(details);
    else top.append(longerField);
  });
  sheet.element.addEventListener("change", onPaper);
  return {
    element,
    paper: () => onPaper()?.mm,
    read(automatic) {
      const printed = onPaper();
      if (printed) return printed.size;
      if (shape.value === "custom") return [width.valueAsNumber, height.valueAsNumber];
      const aspect = SHAPES[shape.value]?.aspect ?? automatic;
      const side = (share: number) =>
        Math.max(1, Math.round(longer.valueAsNumber * Math.min(1, share)));
      return aspect ? [side(aspect), side(1 / aspect)] : [side(1)];
    },
  };
}
