// The resolution controller against a model of a machine.
import { expect, test } from "vitest";
import { MachineSpeed, Resolution } from "./resolution";

const AREA = 1280 * 800;

function draftRatios(sliceMs: (frame: number) => number, trees = 1, machine = new MachineSpeed()) {
  const resolution = new Resolution(machine);
  return Array.from({ length: 300 }, (_, frame) => {
    resolution.note(
      { slices: 3, slicesMs: 3 * sliceMs(frame), roughMs: 0, isDone: true },
      AREA,
      trees,
    );
    return resolution.draftRatio;
  });
}

/** `costMs` is that of a whole picture, which is drawn in frames of at most 32 ms. */
function roughRatios(
  costMs: (ratio: number, picture: number) => number,
  { onlySpins = false, sliceMs = 0.3 } = {},
) {
  const machine = new MachineSpeed();
  machine.note(100, 100 * sliceMs);
  const resolution = new Resolution(machine);
  return Array.from({ length: 40 }, (_, picture) => {
    for (let left = costMs(resolution.roughRatio, picture); left > 0; left -= 32) {
      const work = { slices: 0, slicesMs: 0, roughMs: Math.min(left, 32), isDone: left <= 32 };
      resolution.note(work, AREA, 1, onlySpins);
    }
    return resolution.roughRatio;
  });
}

test("a draft has more pixels on a faster machine, and never under one to a CSS pixel", () => {
  const settled = [0.3, 0.7, 1.3, 30].map((ms) => draftRatios(() => ms).at(-1));
  expect(settled).toEqual([3, 2, 1.5, 1]);
});

test("trees share the machine, and each learns from the others", () => {
  expect(draftRatios(() => 0.3, 4).at(-1)).toBe(1.5);
  const machine = new MachineSpeed();
  expect(draftRatios(() => 0.3, 1, machine)[0]).toBe(1);
  expect(draftRatios(() => 0.3, 1, machine)[0]).toBe(3);
});

test("a cost that wavers about a step does not make the ratio waver", () => {
  const ratios = draftRatios((frame) => 0.88 * (1 + 0.1 * Math.sin(frame / 15)));
  expect(new Set(ratios.slice(10)).size).toBe(1);
});

test("a rough draft settles where a picture fits a frame, down to half a pixel", () => {
  const settled = (msAtOne: number) => roughRatios((ratio) => 2 + msAtOne * ratio ** 2).slice(-10);
  for (const [msAtOne, ratio] of [
    [1, 2],
    [10, 1],
    [25, 0.7],
    [400, 0.5],
  ]) {
    expect(settled(msAtOne)).toEqual(Array(10).fill(ratio));
  }
});

test("one hitch changes nothing, but a first picture that is far too slow does", () => {
  expect(new Set(roughRatios((_, picture) => (picture === 4 ? 200 : 12)))).toEqual(new Set([1]));
  expect(roughRatios((ratio) => 50 * ratio ** 2)[0]).toBe(0.5);
});

test("a tree that only spins gives up pictures for a whole pixel", () => {
  const settled = (onlySpins: boolean) =>
    roughRatios((ratio) => 22 * ratio ** 2, { onlySpins }).at(-1);
  expect([settled(false), settled(true)]).toEqual([0.7, 1]);
});

test("a slow machine's first rough draft is coarse, and is not judged by an earlier tree's", () => {
  const afterSlices = (sliceMs: number, resolution = new Resolution(new MachineSpeed())) => {
    resolution.note({ slices: 20, slicesMs: 20 * sliceMs, roughMs: 0, isDone: true }, AREA, 1);
    return resolution;
  };
  expect([0.3, 1.5, 6].map((ms) => afterSlices(ms).roughRatio)).toEqual([1, 0.7, 0.5]);

  const resolution = afterSlices(0.3);
  const rough = (roughMs: number) =>
    resolution.note({ slices: 0, slicesMs: 0, roughMs, isDone: true }, AREA, 1);
  rough(1);
  afterSlices(0.3, resolution);
  rough(55);
  expect(resolution.roughRatio).toBe(0.5);
});

test("a cheap rough draft has no more pixels than the machine can move", () => {
  expect(roughRatios(() => 1, { sliceMs: 1.3 }).at(-1)).toBe(1.5);
});
