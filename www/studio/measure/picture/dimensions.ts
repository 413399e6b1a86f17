/**
 * A picture's two dimensions, with errors.
 *
 * A regression's own error is far too small, since the points share their pixels and know nothing of
 * the choices that were made. So the picture is measured again with other choices that would have
 * been as reasonable, and the error is how far the dimension moves.
 */

import type { Contrast } from "../../drawing/codec";
import type { Point } from "../../drawing/grid";
import type { Sample } from "../methods";
import { boxCurve, type Curve, likelyCentre, massCurve } from "./curves";
import { type Shape, shapeOf } from "./shape";
import type { Work } from "./work";

export type PictureMethod = "boxes" | "mass";

/** How far the dimension moves with each choice. The error is their sum in quadrature. */
export type Errors = Record<"threshold" | "range" | "centre", number>;
export type PictureFit =
  | { dimension: number; error: number; errors: Errors; from: number; to: number }
  | { reason: string };

export interface Dimensions extends Record<PictureMethod, { fit: PictureFit; samples: Sample[] }> {
  shape: Shape;
  centre: Point;
}

export interface Choices {
  threshold: number;
  /** Pieces of up to so many pixels are left out. */
  speck: number;
  /** That of the mass method. If there is none, it is found. */
  centre: Point | undefined;
}

/** The other thresholds are lower and higher by this share. */
const THRESHOLD_DOUBT = 1 / 2;
/** The other ranges have lengths so many times as great. */
const OTHER_RANGES = [Math.SQRT1_2, Math.SQRT2];
/** The other centres lie this share of the least fitted radius away. */
const CENTRE_DOUBT = 1 / 3;
/** A clean line or disc reads up to this far off, and a curve may be straight by luck. */
export const LEAST_ERROR = 0.03;
/** With a greater error, a figure could be that of a line or of a plane. */
const MOST_ERROR = 0.5;
/** Nothing flat exceeds 2, but by a little for the pixels' sake. */
const MOST_DIMENSION = 2.1;
/** One and a half doublings. */
const LEAST_SAMPLES = 7;

const fittedOf = ({ samples, from, to }: Curve): Sample[] =>
  samples.filter(([length]) => length >= from * (1 - 1e-9) && length <= to * (1 + 1e-9));

/** By least squares, on logarithmic axes, and without its sign. */
function slopeOf(samples: Sample[]): number {
  const logs = samples.map(([x, y]): Sample => [Math.log(x), Math.log(y)]);
  const mean = logs.reduce((sum, [x]) => sum + x, 0) / logs.length;
  const moment = (axis: 0 | 1) => logs.reduce((sum, log) => sum + (log[0] - mean) * log[axis], 0);
  return Math.abs(moment(1) / moment(0));
}

function fitOf(curve: Curve, byThreshold: Curve[], byCentre: Curve[]): PictureFit {
  if (curve.to / curve.from < 3) return { reason: "It spans too few pixels." };
  const fitted = fittedOf(curve);
  if (fitted.length < LEAST_SAMPLES) return { reason: "Nothing lies near the centre." };
  const dimension = slopeOf(fitted);
  if (dimension > MOST_DIMENSION) return { reason: "The centre lies in a gap." };
  const furthest = (others: Sample[][]): number => {
    const slopes = others.filter((other) => other.length > 1).map(slopeOf);
    return Math.max(0, ...slopes.map((slope) => Math.abs(slope - dimension)));
  };
  const byRange = OTHER_RANGES.map((times) => ({
    ...curve,
    from: times * curve.from,
    to: times * curve.to,
  }));
  const errors = {
    threshold: furthest(byThreshold.map(fittedOf)),
    range: furthest(byRange.map(fittedOf)),
    centre: furthest(byCentre.map(fittedOf)),
  };
  const error = Math.max(LEAST_ERROR, Math.hypot(...Object.values(errors)));
  if (error > MOST_ERROR) {
    const [choice] = Object.entries(errors).reduce((most, next) =>
      next[1] > most[1] ? next : most,
    );
    return { reason: `Another ${choice} would give quite another figure.` };
  }
  const [from, to] = [fitted[0]?.[0] ?? 0, fitted.at(-1)?.[0] ?? 0];
  return { dimension, error, errors, from, to };
}

/** `shape` is what `choices` leave of `contrast`. */
export function* dimensionsOf(
  contrast: Pick<Contrast, "strengths" | "grain">,
  shape: Shape,
  choices: Choices,
): Work<Dimensions> {
  const { threshold, speck } = choices;
  const centre = choices.centre ?? likelyCentre(shape);
  const [boxes, mass] = [yield* boxCurve(shape), yield* massCurve(shape, centre)];

  const byThreshold: Record<PictureMethod, Curve[]> = { boxes: [], mass: [] };
  // Nobody would choose a threshold that lets the grain in.
  const lower = Math.max((1 - THRESHOLD_DOUBT) * threshold, Math.min(threshold, contrast.grain));
  for (const level of [lower, (1 + THRESHOLD_DOUBT) * threshold]) {
    const other = yield* shapeOf(contrast.strengths, level, speck);
    if (!other) continue;
    byThreshold.boxes.push(yield* boxCurve(other));
    byThreshold.mass.push(yield* massCurve(other, choices.centre ?? likelyCentre(other)));
  }
  const byCentre: Curve[] = [];
  for (let quarter = 0; quarter < 4; quarter++) {
    const [angle, away] = [(quarter * Math.PI) / 2, CENTRE_DOUBT * mass.from];
    const moved = { x: centre.x + away * Math.cos(angle), y: centre.y + away * Math.sin(angle) };
    byCentre.push(yield* massCurve(shape, moved));
  }
  return {
    shape,
    centre,
    boxes: { samples: boxes.samples, fit: fitOf(boxes, byThreshold.boxes, []) },
    mass: { samples: mass.samples, fit: fitOf(mass, byThreshold.mass, byCentre) },
  };
}
