// Nothing that a person made is lost, but by their own Undo or Erase.
import { nativeSummary } from "../../node/command";
import { hand, paint } from "./hand";
import { expect, SMALL, type Studio, test } from "./studio";

const keyOf = async (studio: Studio, key: string) =>
  new URLSearchParams((await studio.link()).replace("#", "&")).get(key);

test("a tap on a painted link that still grows keeps its strokes, as they were painted @quick", async ({
  page,
  studio,
}) => {
  const feed = "100,30,0,8_300,50,0,8_600,0,0,0";
  await page.goto(`./?seed=7&particles=900&speed=5&feed=${feed}`);
  await expect.poll(studio.count).toBeGreaterThan(0);
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await expect.poll(studio.count).toBeGreaterThan(610);
  await page.mouse.up();
  const link = await studio.address();
  expect(await keyOf(studio, "feed")).not.toBe(feed);
  expect(nativeSummary(link, "--particles=599").fingerprint).toBe(
    nativeSummary(`seed=7&particles=599&feed=${feed}`).fingerprint,
  );
});

test("a pinch whose first finger has fed leaves Redo", async ({ page, studio }) => {
  await studio.grow();
  await paint(studio, "mouse", { x: 800, y: 300 });
  const painted = await studio.fingerprint();
  await studio.button("Undo").click();
  await expect.poll(studio.count).toBe(2000);
  const [send, timestamp] = [await hand(page, "finger"), Date.now() / 1000];
  await send(0, { x: 400, y: 300, timestamp });
  await expect.poll(studio.count).toBeGreaterThan(2000);
  await send(0, { x: 400, y: 300, timestamp: timestamp + 0.07 }, { x: 500, y: 300 });
  await send(1, { x: 350, y: 300 }, { x: 550, y: 300 });
  await send(2);
  await expect.poll(() => keyOf(studio, "view")).not.toBeNull();
  await studio.button("Redo").click();
  await expect.poll(studio.fingerprint).toBe(painted);
});

test("a pen wins over a palm, and a touch that is cancelled leaves nothing", async ({
  page,
  studio,
}) => {
  await studio.grow();
  const before = await studio.state();
  const finger = await hand(page, "finger");
  await finger(0, { x: 200, y: 300 });
  await expect.poll(studio.count).toBeGreaterThan(2000);
  await finger(3);
  await expect.poll(studio.state).toEqual(before);
  await expect(studio.button("Undo")).toBeDisabled();

  await finger(0, { x: 200, y: 300 });
  await expect.poll(studio.count).toBeGreaterThan(2000);
  await paint(studio, "pen", { x: 800, y: 300 });
  await finger(2);
  const entries = (await keyOf(studio, "feed"))
    .split("_")
    .map((entry) => Number(entry.split(",")[1]));
  expect(entries.map(Math.sign)).toEqual([1, 1]);
});

test("a picture that the browser has wiped is drawn again", async ({ studio }) => {
  await studio.grow();
  const before = await studio.ink();
  await studio.tree.locator("canvas").evaluate((canvas) => {
    canvas.dispatchEvent(new Event("contextlost"));
    canvas.getContext("2d").reset();
    canvas.dispatchEvent(new Event("contextrestored"));
  });
  expect(await studio.ink()).toEqual(before);
});

test("a bare root grows only where it is fed, and its link ends with the last stroke", async ({
  page,
  studio,
}) => {
  await studio.grow(`${SMALL}&palette=ember`);
  await studio.panel("Draw");
  await studio.button("Paint from a bare root").click();
  await studio.atRest();
  expect(await studio.count()).toBe(0);
  await paint(studio, "finger", { x: 530, y: 320 }, { x: 560, y: 300 });
  await studio.finished();
  const { count, fingerprint } = await studio.state();
  const link = await studio.copiedLink();
  expect(link).toContain("palette=ember");
  expect(link).not.toContain("at=");
  expect(nativeSummary(link)).toMatchObject({ count, fingerprint, ended: "count" });
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(studio.count).toBe(0);
});

test("feeding outside a box shows its border and grows nothing, and Erase says what it does", async ({
  page,
  studio,
}) => {
  await studio.grow("seed=7&world=box&cols=100&rows=100&launch=anywhere&particles=300&speed=max");
  const before = await studio.state();
  await page.mouse.move(130, 150);
  await page.mouse.down();
  await expect(page.locator(".overlay .paper")).toBeVisible();
  await expect(page.getByText("Nothing grows past the border")).toBeVisible();
  await page.mouse.up();
  await expect(page.locator(".overlay")).toBeHidden();
  expect(await studio.state()).toEqual(before);

  await paint(studio, "mouse", { x: 650, y: 200 });
  await studio.button("Erase").click();
  await page.mouse.click(650, 200);
  await expect(page.getByText("Undo takes back what you have fed")).toBeVisible();
});

test("a stroke right after a zoom goes on, and what is being typed outlasts a zoom", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await page.mouse.move(700, 200);
  await page.mouse.wheel(0, 100);
  await paint(studio, "mouse", { x: 700, y: 200 }, { x: 720, y: 180 });

  const scale = (await studio.settings("Look")).getByLabel("Scale, as a number");
  await scale.fill("3");
  const link = await studio.address();
  await page.mouse.move(300, 300);
  await page.mouse.wheel(0, 100);
  await expect(page).not.toHaveURL(link);
  await expect(scale).toHaveValue("3");
});
