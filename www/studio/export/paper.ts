import { grouped } from "../text";
import { h, setText } from "../ui/dom";
import { field } from "../ui/fields";
import type { Range } from "./formats";
import { row, select } from "./inputs";

const MM_PER_INCH = 25.4;

/** Upright, in millimetres. */
export const PAPERS: Record<string, { label: string; mm: [number, number] }> = {
  a5: { label: "A5", mm: [148, 210] },
  a4: { label: "A4", mm: [210, 297] },
  a3: { label: "A3", mm: [297, 420] },
  a2: { label: "A2", mm: [420, 594] },
  a1: { label: "A1", mm: [594, 841] },
  a0: { label: "A0", mm: [841, 1189] },
  letter: { label: "US Letter", mm: [215.9, 279.4] },
  tabloid: { label: "US Tabloid", mm: [279.4, 431.8] },
  frame: { label: "50 × 70 cm", mm: [500, 700] },
  arch: { label: "24 × 36 in", mm: [609.6, 914.4] },
};

export interface PaperFields {
  element: HTMLElement;
  /** Shows what this paper comes to, and gives that in millimetres and in the format's unit. */
  measure(paper: string): { mm: [number, number]; size: [number, number] };
}

/** Which way a sheet lies and, for a picture in pixels, how finely it is printed. */
export function paperFields({ unit, max }: Range): PaperFields {
  const way = select({ upright: "Upright", sideways: "Sideways" });
  const resolution = select({ 150: "150 dpi", 300: "300 dpi", 600: "600 dpi" });
  resolution.value = "300";
  const summary = h("p", { class: "field-help" });
  const fields = [
    field("Orientation", way),
    ...(unit === "px" ? [field("Resolution", resolution)] : []),
  ];
  return {
    element: h("div", { class: "field" }, row(...fields), summary),
    measure(paper) {
      const [short = 1, long = 1] = PAPERS[paper]?.mm ?? [];
      const mm: [number, number] = way.value === "upright" ? [short, long] : [long, short];
      const pixels = (side: number, dpi = resolution.value) =>
        Math.round((side / MM_PER_INCH) * Number(dpi));
      for (const option of resolution.options) option.disabled = pixels(long, option.value) > max;
      if (resolution.selectedOptions[0]?.disabled) resolution.value = "300";
      const size: [number, number] = unit === "px" ? [pixels(mm[0]), pixels(mm[1])] : mm;
      const inPixels =
        unit === "px" ? `, ${size.map((side) => grouped(side)).join(" × ")} pixels` : "";
      setText(summary, `${mm.map(Math.round).join(" × ")} mm${inPixels}`);
      return { mm, size };
    },
  };
}
