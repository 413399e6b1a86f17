import { expect, test } from "vitest";
import { tools } from "../../../../tests/node/tools";
import { dimensionsOf } from "./dimensions";
import { automaticFor, select } from "./specimen";

const SIDE = 800;

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Dots of one grey on another. */
function plotted(points: Iterable<number[]>, [ink, paper] = [0, 255]) {
  const data = new Uint8ClampedArray(4 * SIDE * SIDE).map((_, at) => (at % 4 < 3 ? paper : 255));
  for (const [x, y] of points) {
    const at = 4 * (Math.floor(y) * SIDE + Math.floor(x));
    data.fill(ink, at, at + 3);
  }
  const builder = new tools.PixelsBuilder(SIDE, SIDE);
  builder.take(data);
  return builder.finish();
}

async function measure(pixels, adjustments = {}) {
  const chosen = { ...automaticFor(pixels), ...adjustments };
  const contrast = await pixels.contrast(chosen.crop, SIDE, false, undefined, () => undefined);
  const { shape, choices } = finish(select(contrast, chosen));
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

test("a figure that is made of dots keeps them", async () => {
  for (const count of [5000, 10_000, 50_000]) {
    const { boxes } = await measure(plotted(henon(count)));
    expect(Math.abs(boxes.dimension - 1.26)).toBeLessThan(0.05);
  }
  const { dimension, error } = (await measure(plotted(cantorDust()))).boxes;
  // Its counts are a staircase, of which the fit spans under two steps.
  expect(error).toBeLessThan(0.15);
  expect(Math.abs(dimension - Math.log(4) / Math.log(3))).toBeLessThan(2 * error);
});

test("scattered dirt is left out", async () => {
  for (const count of [5, 300, 5000]) {
    const { boxes, speck } = await measure(plotted([...line(), ...dirt(count)]));
    expect(speck).toBe(8);
    expect(Math.abs(boxes.dimension - 1)).toBeLessThan(0.05);
  }
});

test("a figure whose error would be over 0.5 gives way to the reason", async () => {
  const [pixels, fits] = [plotted(cantorDust()), []];
  for (let nth = 0; nth < 12; nth++) {
    const centre = { x: 150 + 20 * nth, y: 120 + 11 * nth };
    fits.push((await measure(pixels, { centre })).mass);
  }
  expect(fits.filter(({ error }) => error > 0.5)).toEqual([]);
  expect(fits.map(({ reason }) => reason).join()).toMatch(/Another (range|centre) would give/);
});

test("a mask of 0 and 1 measures as one of 0 and 255", async () => {
  const [faint, plain] = [1, 255].map((ink) => plotted(henon(50_000), [ink, 0]));
  expect(await measure(faint)).toEqual(await measure(plain));
});
