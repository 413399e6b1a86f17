import { expect, test } from "vitest";
import { dimensionsOf } from "./dimensions";
import { automaticFor, Specimen } from "./specimen";

const SIDE = 800;

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Black dots on white. */
function plotted(points: Iterable<number[]>) {
  const data = new Uint8ClampedArray(4 * SIDE * SIDE).fill(255);
  for (const [x, y] of points) {
    const at = 4 * (Math.floor(y) * SIDE + Math.floor(x));
    data.fill(0, at, at + 3);
  }
  return { width: SIDE, height: SIDE, data };
}

function measure(raster, adjustments = {}) {
  const chosen = { ...automaticFor(raster), ...adjustments };
  const { contrast, shape, choices } = finish(new Specimen("", raster).select(chosen));
  const { boxes, mass } = finish(dimensionsOf(contrast, shape, choices));
  return { boxes: boxes.fit, mass: mass.fit, speck: choices.speck };
}

function* henon(count: number) {
  for (let [x, y, nth] = [0.63, 0.19, 0]; nth < count; nth++) {
    [x, y] = [1 - 1.4 * x * x + y, 0.3 * x];
    yield [400 + 290 * x, 400 - 780 * y];
  }
}

function* cantorDust() {
  const digits = (nth: number) => Number.parseInt(nth.toString(2).replaceAll("1", "2"), 3);
  for (let nth = 0; nth < 64 * 64; nth++) yield [35 + digits(nth % 64), 35 + digits(nth >> 6)];
}

function* line() {
  for (let x = 40; x < 760; x++) yield* [0, 1].map((down) => [x, 100 + 0.6 * x + down]);
}

function* dirt(count: number) {
  let state = 1;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return (SIDE * state) / 2_147_483_647;
  };
  for (let nth = 0; nth < count; nth++) yield [random(), random()];
}

test("a figure that is made of dots keeps them", () => {
  for (const count of [5000, 10_000, 50_000]) {
    expect(Math.abs(measure(plotted(henon(count))).boxes.dimension - 1.26)).toBeLessThan(0.05);
  }
  const { dimension, error } = measure(plotted(cantorDust())).boxes;
  // Its counts are a staircase, of which the fit spans under two steps.
  expect(error).toBeLessThan(0.15);
  expect(Math.abs(dimension - Math.log(4) / Math.log(3))).toBeLessThan(2 * error);
});

test("scattered dirt is left out", () => {
  for (const count of [5, 300, 5000]) {
    const { boxes, speck } = measure(plotted([...line(), ...dirt(count)]));
    expect(speck).toBe(8);
    expect(Math.abs(boxes.dimension - 1)).toBeLessThan(0.05);
  }
});

test("a figure whose error would be over 0.5 gives way to the reason", () => {
  const raster = plotted(cantorDust());
  const fits = Array.from({ length: 12 }, (_, nth) => {
    const centre = { x: 150 + 20 * nth, y: 120 + 11 * nth };
    return measure(raster, { centre }).mass;
  });
  expect(fits.filter(({ error }) => error > 0.5)).toEqual([]);
  expect(fits.map(({ reason }) => reason).join()).toMatch(/Another (range|centre) would give/);
});
