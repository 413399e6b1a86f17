// What the page does about rules that are slow.
import { timeLeft } from "../../../www/studio/stage/trend";
import { expect, test } from "./studio";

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

test("the page takes all jumps where they help, and leaves a stored tree alone", async ({
  page,
  studio,
}) => {
  await studio.grow("preset=coral&seed=1&particles=300&speed=max");
  await studio.button("Keep growing").click();
  expect(await studio.address()).not.toContain("jumps");
  await studio.settings("Grow");
  const wind = page.getByLabel("Wind, exact value");
  for (const [value, hasAll] of [
    ["0.2", true],
    ["0", false],
  ] as const) {
    await wind.fill(value);
    await wind.press("Enter");
    await expect.poll(studio.link).toContain(`wind=${value}`);
    expect((await studio.link()).includes("jumps=all")).toBe(hasAll);
  }
});

test("a slider stops short of rare landings, and a typed value goes on", async ({
  page,
  studio,
}) => {
  await page.goto("./?preset=bonsai&seed=1&at=10");
  await studio.settings("Grow");
  const [slider, typed] = [
    page.getByRole("slider", { name: "Wind", exact: true }),
    page.getByLabel("Wind, exact value"),
  ];
  await slider.press("Home");
  await slider.press("End");
  await expect(typed).toHaveValue("0.03");
  await typed.fill("0.1");
  await typed.press("Enter");
  await expect.poll(studio.link).toContain("wind=0.1");
  await expect(slider).toHaveAttribute("aria-valuetext", "0.1");
});
