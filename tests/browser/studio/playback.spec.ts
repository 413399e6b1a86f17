import { nativeSummary } from "../../node/command";
import { expect, SLOW, SMALL, test } from "./studio";

test("pauses and plays, and asks for no frames while paused @quick", async ({ page, studio }) => {
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(10);
  await studio.panel("Measure");
  await studio.button("Pause").click();
  await studio.atRest();
  const count = await studio.count();
  await expect(page.getByText(`${count.toLocaleString("en")} of 100,000`)).toBeVisible();
  await studio.button("Play").click();
  await expect.poll(studio.count).toBeGreaterThan(count);
});

test("the timeline scrubs back, and plays on to the same tree @quick", async ({ page, studio }) => {
  await studio.grow(`${SMALL}&scale=3`);
  const [whole, fingerprint] = [await studio.ink(), await studio.fingerprint()];
  const timeline = page.getByRole("slider", { name: "Timeline" });
  await timeline.fill("500");
  await expect(page.getByText("500 of 2,000")).toBeVisible();
  expect((await studio.ink()).pixels / whole.pixels).toBeCloseTo(1 / 4, 1);
  await timeline.press("ArrowRight");
  await expect(page.getByText("520 of 2,000")).toBeVisible();

  await timeline.fill("1800");
  await studio.button("Play").click();
  await studio.finished();
  expect((await studio.ink()).pixels / whole.pixels).toBeCloseTo(1, 1);
  expect(await studio.fingerprint()).toBe(fingerprint);

  await studio.button("Replay").click();
  await expect(page.getByText(/^\d{1,3} of 2,000/)).toBeVisible();
});

test("the timeline scrubs ahead of what has grown", async ({ page, studio }) => {
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(10);
  await page.getByRole("slider", { name: "Timeline" }).fill("30000");
  await expect.poll(studio.count).toBe(30_000);
  expect(await studio.fingerprint()).toBe(nativeSummary("seed=7&particles=30000").fingerprint);
});

for (const [world, query, count] of [
  ["in the open", SMALL, 4000],
  [
    "in a box, as far as there is room",
    "preset=classic&seed=7&cols=20&rows=20&particles=250&speed=max",
    399,
  ],
] as const) {
  test(`Keep growing continues the tree ${world}`, async ({ page, studio }) => {
    await studio.grow(query);
    await studio.button("Keep growing").click();
    await expect(page).toHaveURL(new RegExp(`particles=${count}`));
    await studio.finished();
    const larger = query.replace(/particles=\d+/, `particles=${count}`);
    expect(await studio.fingerprint()).toBe(nativeSummary(larger).fingerprint);
  });
}

for (const [ending, query, words] of [
  ["rim", "preset=drip", "reached the edge"],
  ["stalled", "stickiness=0", "has stalled"],
  ["full", "world=box&cols=8&rows=8&launch=anywhere", "is full"],
]) {
  test(`an ending of ${ending} is explained`, async ({ page, studio }) => {
    expect(nativeSummary(`${query}&seed=7`).ended).toBe(ending);
    await studio.grow(`${query}&seed=7&speed=max`);
    await expect(page.getByText(words ?? "")).toBeVisible();
    await expect(studio.button("Keep growing")).toBeHidden();
  });
}

test("sound is off at first, then plays varied notes at a limited rate", async ({
  page,
  studio,
}) => {
  await page.addInitScript(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      performance.mark("note", { detail: this.frequency.value });
      start.call(this, when);
    };
  });
  const notes = () =>
    page.evaluate(() =>
      (performance.getEntriesByName("note") as PerformanceMark[]).map((mark) => ({
        timeMs: mark.startTime,
        hertz: mark.detail as number,
      })),
    );
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(50);
  expect(await notes()).toEqual([]);

  await studio.button("Sound").click();
  await expect.poll(async () => (await notes()).length).toBeGreaterThan(7);
  await studio.button("Sound").click();
  const played = await notes();
  expect(new Set(played.map((note) => note.hertz)).size).toBeGreaterThan(1);
  // The first note is the button's own.
  const gaps = played.slice(2).map((note, at) => note.timeMs - (played[at + 1]?.timeMs ?? 0));
  expect(Math.min(...gaps)).toBeGreaterThan(100);

  const count = await studio.count();
  await expect.poll(studio.count).toBeGreaterThan(count + 100);
  expect(await notes()).toEqual(played);
});

test("Space pauses the spin of a finished tree, and sets it going again", async ({
  page,
  studio,
}) => {
  await page.goto(`./?${SMALL}&dimensions=3&spin=30`);
  await expect(page.getByText("2,000 particles", { exact: true })).toBeVisible();
  await expect(studio.button("Pause")).toBeVisible();
  await page.keyboard.press("Space");
  await studio.atRest();
  expect(await studio.count()).toBe(2000);
  await studio.button("Play").click();
  await expect(studio.button("Pause")).toBeVisible();
  expect(await studio.count()).toBe(2000);
});
