// Memory follows the particles that have grown, and a phone is asked before it takes too much.
import { nativeSummary } from "../node/command";
import { countOf, eventOf, eventsOf, expect, expectRest, stateOf, test } from "./support/trees";

const MIB = 2 ** 20;

test("memory follows growth, and is used again by the next tree", async ({ page, show }) => {
  const tree = await show('<brownian-tree hidden seed="1" particles="20M"></brownian-tree>');
  await eventOf(page, "ready");
  const mebibytes = async () =>
    (await page.evaluate(() => probe.memories[0].buffer.byteLength)) / MIB;
  expect(await mebibytes()).toBeLessThan(8);
  await tree.evaluate((element) => {
    for (let particles = 125_000; particles <= 1e6; particles *= 2) {
      element.particles = particles;
      element.step(Number.POSITIVE_INFINITY);
    }
    element.particles = "20M";
  });
  expect(await countOf(tree)).toBe(1e6);
  const afterOne = await mebibytes();
  expect(afterOne).toBeLessThan(64);

  await tree.evaluate(async (element) => {
    element.remove();
    await nextFrame();
    document.body.innerHTML = '<brownian-tree hidden seed="2" particles="20M"></brownian-tree>';
  });
  await expect(tree).toHaveJSProperty("link", "v=1&seed=2&particles=20000000");
  await tree.evaluate((element) => element.step(900_000));
  expect(await mebibytes()).toBe(afterOne);
});

test.describe("on a phone with little memory", () => {
  test.use({ isMobile: true, hasTouch: true, viewport: { width: 390, height: 600 } });
  test.beforeEach(({ page }) =>
    page.addInitScript(() => Object.defineProperty(navigator, "deviceMemory", { value: 0.25 })),
  );
  const LINK = "seed=1&particles=20M&speed=max";

  test("growth pauses and asks, then goes on with the same tree", async ({ page, show }) => {
    const tree = await show(
      `<brownian-tree settings="${LINK}" style="width:300px"></brownian-tree>`,
    );
    const first = await eventOf(page, "strain");
    await expect(tree.getByRole("alert")).toContainText("too much for this device");
    await expectRest(page);
    expect(await countOf(tree)).toBe(first.count);
    expect(await page.evaluate(() => probe.memories[0].buffer.byteLength)).toBeLessThan(27 * MIB);

    await tree.getByRole("button", { name: "Keep growing" }).click();
    const { count } = await eventOf(page, "strain", 2);
    expect(count).toBeGreaterThan(1.3 * first.count);
    expect((await stateOf(tree)).fingerprint).toBe(
      nativeSummary(`seed=1&particles=${count}`).fingerprint,
    );
    expect(await eventsOf(page, "error")).toEqual([]);
  });

  test("a picture drawn during the pause does not ask again", async ({ page, show }) => {
    const tree = await show(
      `<brownian-tree settings="${LINK}" style="width:100px"></brownian-tree>`,
    );
    await eventOf(page, "strain");
    await expectRest(page);
    const bytes = () => page.evaluate(() => probe.memories[0].buffer.byteLength);
    const before = await bytes();
    await tree.evaluate((element) => {
      element.style.cssText = "width:2000px;height:2000px;max-width:none";
    });
    await expect.poll(bytes).toBeGreaterThan(before);
    await expectRest(page);
    expect(await eventsOf(page, "strain")).toHaveLength(1);
  });

  test("the page pauses and asks too", async ({ page }) => {
    await page.goto(`./?${LINK}`);
    const first = await eventOf(page, "strain");
    await expect(page.getByText("Press play to keep growing")).toBeVisible();
    await page.getByRole("button", { name: "Play", exact: true }).click();
    expect((await eventOf(page, "strain", 2)).count).toBeGreaterThan(first.count + 50_000);
  });
});
