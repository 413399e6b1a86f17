import { h } from "../ui/dom";
import { field } from "../ui/fields";
import type { Format } from "./formats";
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

/** What the apps for short films ask for. */
const CLIP_SIZES: Record<string, { label: string; size: Size }> = {
  story: { label: "1080 × 1920", size: [1080, 1920] },
  post: { label: "1080 × 1080", size: [1080, 1080] },
};

/** A width and a height, or only the longer side where the tree decides the shape. */
type Size = [number, number] | [number];

export interface SizeFields {
  element: HTMLElement;
  /** `automatic` is the aspect that the automatic shape stands for, if it is known. */
  read(automatic?: number): { size: Size; options: Record<string, string> };
}

/** Data and meshes have none, and heights have their own. */
export function sizeFields({ family, options, side }: Format): SizeFields | undefined {
  const option = options.find(({ name }) => name === (family === "vector" ? "mm" : "size"));
  if (!option?.range || family === "heights") return undefined;
  const { range } = option;
  const { unit } = range;
  const isPrinted = options.some(({ name }) => name === "mm");
  const fixed = { ...(isPrinted && PAPERS), ...(family === "clip" && CLIP_SIZES) };
  const labels = Object.entries({ ...SHAPES, ...fixed }).map(([name, { label }]) => [name, label]);
  const shape = select(Object.fromEntries(labels));
  const sheet = paperFields(range);
  const onPaper = () => (shape.value in PAPERS ? sheet.measure(shape.value) : undefined);
  const input = () => numberInput(side ?? option.default, range);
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
    else if (!(shape.value in CLIP_SIZES)) top.append(longerField);
  });
  sheet.element.addEventListener("change", onPaper);

  function typed(automatic?: number): Size {
    if (shape.value === "custom") return [width.valueAsNumber, height.valueAsNumber];
    const [aspect, length] = [SHAPES[shape.value]?.aspect ?? automatic, longer.valueAsNumber];
    const part = (share: number) => (share < 1 ? Math.max(1, Math.round(length * share)) : length);
    return aspect ? [part(aspect), part(1 / aspect)] : [length];
  }

  return {
    element,
    read(automatic) {
      const paper = onPaper();
      const size = paper?.size ?? CLIP_SIZES[shape.value]?.size ?? typed(automatic);
      const mm = paper && { mm: paper.mm.join("x") };
      return { size, options: { [option.name]: size.join("x"), ...mm } };
    },
  };
}
