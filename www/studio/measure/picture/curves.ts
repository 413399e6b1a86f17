/** What is counted in a shape: the boxes that cover it, and its pixels within a radius. */

import type { Point } from "../../drawing/grid";
import type { Sample } from "../methods";
import type { Shape } from "./shape";
import type { Work } from "./work";

/** Counts at rising lengths, and the lengths between which a power law is to be expected. */
export interface Curve {
  samples: Sample[];
  from: number;
  to: number;
}

/** Many sizes even out the luck of how one grid falls. */
const STEPS_TO_A_DOUBLING = 4;
const LEAST_LENGTH_PX = 2;

/** Larger boxes only see the outline, as for the tree on screen. */
const FEWEST_BOXES_ACROSS = 8;
/** Shorter lengths than these see the inside of a branch, or single pixels, and not the branching. */
const LEAST_BOX_STROKES = 2;
const LEAST_RADIUS_STROKES = 3;
const LEAST_FITTED_PX = 4;
/**
 * The fitted lengths span a ratio between these. With a wider one, a sharp picture would be fitted
 * over other lengths than a soft one of the same subject, and the two could not be compared.
 */
const LEAST_RATIO = 4;
const MOST_RATIO = { boxes: 8, mass: 12 };

const leastFitted = (wanted: number, to: number): number =>
  Math.max(LEAST_FITTED_PX, Math.min(wanted, to / LEAST_RATIO));

/** The boxes tile the longer side exactly, so that a line or a square has no ragged end. */
function boxesOver({ runs, bounds }: Shape, size: number, across: number): number {
  const lastRowHeld = new Int32Array(across).fill(-1);
  let count = 0;
  for (const { y, from, to } of runs) {
    const row = Math.floor((y + 0.5 - bounds.y) / size);
    const last = Math.floor((to - 0.5 - bounds.x) / size);
    for (let col = Math.floor((from + 0.5 - bounds.x) / size); col <= last; col++) {
      if (lastRowHeld[col] !== row) count++;
      lastRowHeld[col] = row;
    }
  }
  return count;
}

export function* boxCurve(shape: Shape): Work<Curve> {
  const longer = Math.max(shape.bounds.width, shape.bounds.height);
  const samples: Sample[] = [];
  for (let step = STEPS_TO_A_DOUBLING; ; step++) {
    const across = Math.round(2 ** (step / STEPS_TO_A_DOUBLING));
    const size = longer / across;
    if (size < LEAST_LENGTH_PX) break;
    if (size !== samples[0]?.[0]) samples.unshift([size, boxesOver(shape, size, across)]);
    yield;
  }
  const [wanted, largest] = [LEAST_BOX_STROKES * shape.stroke, longer / FEWEST_BOXES_ACROSS];
  // A solid shape has no branching to see, and only small boxes are free of its outline.
  const to = wanted > 2 * largest ? Math.min(largest, LEAST_RATIO * LEAST_FITTED_PX) : largest;
  return { samples, from: leastFitted(Math.max(wanted, to / MOST_RATIO.boxes), to), to };
}

function massWithin({ runs }: Shape, centre: Point, radius: number): number {
  let mass = 0;
  for (const { y, from, to } of runs) {
    const square = radius ** 2 - (y + 0.5 - centre.y) ** 2;
    if (square <= 0) continue;
    const half = Math.sqrt(square);
    mass += Math.max(0, Math.min(to, centre.x + half) - Math.max(from, centre.x - half));
  }
  return mass;
}

/** It is fitted out to the radius of gyration. Beyond that, a tree has not finished growing. */
export function* massCurve(shape: Shape, centre: Point): Work<Curve> {
  const to = shape.gyration;
  const samples: Sample[] = [];
  for (let step = STEPS_TO_A_DOUBLING; ; step--) {
    const radius = to * 2 ** (step / STEPS_TO_A_DOUBLING);
    if (radius < LEAST_LENGTH_PX) break;
    const mass = Math.round(massWithin(shape, centre, radius));
    if (mass > 0) samples.unshift([radius, mass]);
    yield;
  }
  const wanted = Math.max(LEAST_RADIUS_STROKES * shape.stroke, to / MOST_RATIO.mass);
  return { samples, from: leastFitted(wanted, to), to };
}

/** The shape's nearest point to its centroid, which itself may lie in a gap. */
export function likelyCentre({ runs, centroid }: Shape): Point {
  let [nearest, least] = [centroid, Number.POSITIVE_INFINITY];
  for (const { y, from, to } of runs) {
    const x = Math.max(from + 0.5, Math.min(to - 0.5, centroid.x));
    const square = (x - centroid.x) ** 2 + (y + 0.5 - centroid.y) ** 2;
    if (square < least) [nearest, least] = [{ x, y: y + 0.5 }, square];
  }
  return nearest;
}
