// The two figures that point at a place in their tree, which they find from its positions.
import { showValue } from "./dials";
import { part, tree } from "./page";

type Point = { x: number; y: number };

/** The closest view, in particle diameters. */
const CLOSEST_WIDTH = 36;

function pointsOf(positions: Float64Array): Point[] {
  return Array.from({ length: positions.length / 2 }, (_, at) => ({
    x: positions[2 * at] ?? 0,
    y: positions[2 * at + 1] ?? 0,
  }));
}

/** The place with the most room, of those at `radius` from the root. */
function widestGap(points: Point[], radius: number): Point {
  const places = Array.from({ length: 120 }, (_, nth) => {
    const [x, y] = [Math.cos, Math.sin].map((wave) => radius * wave((nth * Math.PI) / 60));
    const at = { x: x ?? 0, y: y ?? 0 };
    return { ...at, room: Math.min(...points.map(({ x, y }) => Math.hypot(x - at.x, y - at.y))) };
  });
  return places.reduce((best, place) => (place.room > best.room ? place : best));
}

/** A ring marks a gap, until the reader has fed or moved the tree. */
export function markGap(): void {
  const [figure, mark] = [tree("gap"), part("gap-mark")];
  let gap: Point | undefined;
  const place = (): void => {
    const box = figure.getBoundingClientRect();
    mark.hidden = !gap || /view=|feed=/.test(figure.link);
    if (!gap) return;
    const { x, y } = figure.toClient(gap.x, gap.y);
    mark.style.left = `${(100 * (x - box.x)) / box.width}%`;
    mark.style.top = `${(100 * (y - box.y)) / box.height}%`;
  };
  figure.addEventListener("done", () => {
    gap ??= widestGap(pointsOf(figure.positions()), 0.75 * (figure.measure()?.gyration ?? 0));
    place();
  });
  figure.addEventListener("change", place);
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
