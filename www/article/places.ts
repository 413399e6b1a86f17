// The two figures that point at a place in their tree.
import { showValue } from "./dials";
import { part, tree, whenReady } from "./page";

type Point = { x: number; y: number };

/** The closest view, in particle diameters. */
const CLOSEST_WIDTH = 36;

/** A ring marks a gap, until the reader has fed or moved the tree. */
export function markGap(): void {
  const [figure, mark] = [tree("gap"), part("gap-mark")];
  whenReady(figure, () => {
    const first = figure.link;
    figure.addEventListener("change", () => {
      mark.style.visibility = figure.link === first ? "" : "hidden";
    });
  });
}

export function bindZoom(): void {
  const [figure, slider] = [tree("deep"), part<HTMLInputElement>("zoom")];
  let ends: { whole: Point; width: number; target: Point } | undefined;
  const apply = (): void => {
    const factor = ((ends?.width ?? CLOSEST_WIDTH) / CLOSEST_WIDTH) ** slider.valueAsNumber;
    showValue(slider, `×${factor.toFixed(factor < 10 ? 1 : 0)}`);
    if (!ends) return;
    // The target keeps its place in the picture, and then comes to the middle.
    const { whole, width, target } = ends;
    const share = (1 - slider.valueAsNumber) / factor;
    const center = (["x", "y"] as const).map(
      (axis) => target[axis] + (whole[axis] - target[axis]) * share,
    );
    figure.setAttribute("view", [...center, width / factor].map((it) => it.toFixed(2)).join());
  };
  figure.addEventListener("done", () => {
    const { left, right, top, bottom } = figure.getBoundingClientRect();
    const [x = 0, y = 0] = figure.positions().subarray(2 * Math.floor(0.4 * figure.count));
    ends ??= {
      whole: figure.toTree((left + right) / 2, (top + bottom) / 2),
      width: figure.toTree(right, top).x - figure.toTree(left, top).x,
      target: { x, y },
    };
    if (slider.valueAsNumber > 0) apply();
  });
  slider.addEventListener("input", apply);
  apply();
}
