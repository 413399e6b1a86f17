import { expect, test } from "vitest";
import { timeLeft } from "./trend";

const samples = (countAt: (seconds: number) => number, seconds: number) =>
  Array.from({ length: seconds }, (_, at) => ({
    count: Math.floor(countAt(at + 1)),
    timeMs: 1000 * at,
  }));

test("the time left follows the trend, and knows growth that slows without end", () => {
  const steady = timeLeft(
    samples((seconds) => 100 * seconds, 10),
    7000,
  );
  expect(steady).toEqual({ secondsLeft: expect.closeTo(60), isEndless: false });
  // Its time goes as the square of the count, so ten times the count takes 1,980 s more.
  const slowing = timeLeft(
    samples((seconds) => 1000 * Math.sqrt(seconds / 20), 20),
    10_000,
  );
  expect(slowing.secondsLeft / 1980).toBeCloseTo(1, 1);
  expect(slowing.isEndless).toBe(false);
  // Each hundred particles double the time.
  const doubling = samples((seconds) => 1250 + 100 * Math.log2(seconds / 43), 43);
  expect(timeLeft(doubling, 4500).isEndless).toBe(true);
  expect(
    timeLeft(
      samples(() => 7, 5),
      100,
    ).secondsLeft,
  ).toBe(Infinity);
});
