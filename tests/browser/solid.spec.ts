// Trees in three dimensions: in the element, and in the page.
import type { Locator, Page } from "@playwright/test";
import { test as inStudio } from "./studio/studio";
import { digestOf, digestOfCommand } from "./support/pixels";
import { countOf, eventOf, expect, expectRest, stateOf, test, workInFrames } from "./support/trees";

const SOLID = "seed=7&particles=2000&dimensions=3&speed=max";
const TALL = '<div style="height:300vh"></div>';

const figure = (attributes: string) =>
  `<brownian-tree settings="${SOLID}" ${attributes} style="width:500px"></brownian-tree>${TALL}`;

async function drag(page: Page, [x, y]: [number, number], dx: number, dy: number) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 5 });
  await page.mouse.up();
}

/** How far `action` scrolls the page. Chromium can drop input that comes before a scroll has ended. */
async function scrollBy(page: Page, action: () => Promise<void>) {
  const scroll = await page.evaluateHandle(() => {
    const from = scrollY;
    const ended = new Promise((resolve) => addEventListener("scrollend", resolve, { once: true }));
    return { distance: ended.then(() => scrollY - from) };
  });
  await action();
  return scroll.evaluate(({ distance }) => distance);
}

async function expectPixelsOfLink(page: Page, tree: Locator) {
  await expectRest(page);
  const shown = await digestOf(tree.locator("canvas"));
  expect(shown).toEqual(await digestOfCommand(page, (await stateOf(tree)).link, shown));
}

test("with controls, a drag turns it, and the link draws that very picture", async ({
  page,
  show,
}) => {
  const tree = await show(figure("controls"));
  await eventOf(page, "done");
  const before = await stateOf(tree);
  await drag(page, [200, 150], 100, 50);
  const after = await stateOf(tree);
  expect(after.link).toContain("turn=-40&tilt=35");
  expect(after.fingerprint).toBe(before.fingerprint);
  await expectPixelsOfLink(page, tree);
});

test("without controls it is only a picture", async ({ page, show }) => {
  const tree = await show(figure(""));
  await eventOf(page, "done");
  await drag(page, [200, 150], 100, 50);
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowLeft");
  expect((await stateOf(tree)).link).not.toMatch(/turn|tilt/);
});

test("the arrows turn it, and never keep the page from scrolling", async ({ page, show }) => {
  const tree = await show(figure('controls tilt="80"'));
  await eventOf(page, "done");
  await page.keyboard.press("Tab");
  for (const key of ["ArrowLeft", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  expect((await stateOf(tree)).link).toContain("turn=6&tilt=90");
  expect(await page.evaluate(() => scrollY)).toBe(0);
  expect(await scrollBy(page, () => page.keyboard.press("ArrowDown"))).toBeGreaterThan(0);

  await page.mouse.move(200, 100);
  expect(await scrollBy(page, () => page.mouse.wheel(0, 120))).toBeGreaterThan(100);
  await page.mouse.click(200, 50);
  expect(await scrollBy(page, () => page.keyboard.press("ArrowUp"))).toBeLessThan(0);
  expect((await stateOf(tree)).link).toContain("tilt=90");
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("a swipe across turns it, and one up scrolls the page", async ({ page, show }) => {
    const tree = await show(figure("controls"));
    await eventOf(page, "done");
    const session = await page.context().newCDPSession(page);
    const swipe = async (dx: number, dy: number) => {
      for (let step = 0; step <= 10; step++) {
        await session.send("Input.dispatchTouchEvent", {
          type: step === 0 ? "touchStart" : "touchMove",
          touchPoints: [{ x: 200 + (dx * step) / 10, y: 250 + (dy * step) / 10 }],
        });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await swipe(-150, 0);
    await expect.poll(async () => (await stateOf(tree)).link).toContain("turn=60");
    await swipe(0, -100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(40);
    expect((await stateOf(tree)).link).not.toContain("tilt");
  });
});

test("spin goes on after growth, until Pause", async ({ page, show }) => {
  const tree = await show(figure('controls spin="90"'));
  await eventOf(page, "done");
  const first = await digestOf(tree.locator("canvas").first());
  await expect.poll(() => digestOf(tree.locator("canvas").first())).not.toEqual(first);
  await tree.getByRole("button", { name: "Pause" }).click();
  await expectRest(page);
  await tree.getByRole("button", { name: "Play" }).click();
  expect((await workInFrames(page)).callbacks).toBeGreaterThan(0);
  expect(await countOf(tree)).toBe(2000);
});

test("under reduced motion it does not spin", async ({ page, show }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const tree = await show(figure('spin="90"'));
  await eventOf(page, "done");
  await expectPixelsOfLink(page, tree);
});

test("scrolling grows it and takes it back", async ({ page, show }) => {
  const tree = await show(TALL + figure("scroll"));
  const inkAt = async (share: number) => {
    await page.evaluate((share) => scrollTo(0, (2 + share) * innerHeight), share);
    await expectRest(page);
    return [await countOf(tree), (await digestOf(tree.locator("canvas"))).crc32];
  };
  await inkAt(1.2);
  const [part, more] = [await inkAt(0.4), await inkAt(0.6)];
  expect(part[0]).toBeLessThan(more[0] ?? 0);
  expect(part[1]).not.toBe(more[1]);
  expect(await inkAt(0.4)).toEqual(part);
});

inStudio(
  "in the page, a drag turns it, Shift moves it, and Undo turns it back @quick",
  async ({ page, studio }) => {
    await studio.grow(`${SOLID}&scale=6`);
    await expect(studio.button("Feed")).toBeHidden();
    const before = await studio.ink();
    await drag(page, [500, 300], -100, 25);
    await page.keyboard.press("ArrowRight");
    expect(await studio.address()).toContain("turn=34&tilt=25");
    await page.keyboard.press("ControlOrMeta+z");
    await page.keyboard.press("ControlOrMeta+z");
    expect(await studio.ink()).toEqual(before);

    await page.keyboard.down("Shift");
    await drag(page, [500, 300], 100, 0);
    await page.keyboard.up("Shift");
    expect((await studio.ink()).left - before.left).toBeCloseTo(100, -0.7);

    await studio.settings("Grow");
    await studio.choose("Dimensions", "2");
    await expect(studio.button("Feed")).toHaveAttribute("aria-pressed", "true");
  },
);

inStudio(
  "a word stays in three dimensions, and Measure has their published value",
  async ({ studio }) => {
    await studio.grow(SOLID);
    await expect(await studio.panel("Measure")).toContainText("2.5 (Tolman and Meakin, 1989)");
    const panel = await studio.panel("Draw");
    await panel.getByRole("textbox").fill("Io");
    await studio.button("Grow it").click();
    await expect.poll(studio.link).toMatch(/dimensions=3.*root=drawing/);
    await studio.finished();
    expect(await studio.count()).toBeGreaterThanOrEqual(6000);
  },
);
