// `interactive`: a reader feeds and zooms a tree, and can always scroll past it.
import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { nativeSummary } from "../node/command";
import { type Device, hand, type Point } from "./studio/hand";
import { digestOf, digestOfCommand } from "./support/pixels";
import {
  countOf,
  eventOf,
  eventsOf,
  expect,
  expectRest,
  setAttribute,
  stateOf,
  test,
} from "./support/trees";

const SMALL = "seed=7&particles=2000&speed=max";
const TALL = '<div style="height:300vh"></div>';
const figure = (attributes = "") =>
  `<brownian-tree settings="${SMALL}" interactive ${attributes} style="width:600px"></brownian-tree>${TALL}`;

async function paint(page: Page, tree: Locator, device: Device, ...path: Point[]): Promise<void> {
  const send = await hand(page, device);
  for (const [at, point] of path.entries()) {
    await send(at === 0 ? 0 : 1, point);
    const before = await countOf(tree);
    await expect.poll(() => countOf(tree), { intervals: [20] }).toBeGreaterThan(before + 4);
  }
  await send(2, path.at(-1));
}

async function expectCommandsTree(tree: Locator, link: string): Promise<void> {
  const { count, fingerprint } = nativeSummary(link);
  expect(count).toBeGreaterThan(2000);
  expect(await stateOf(tree)).toEqual({ link, count, fingerprint });
}

test.use({ hasTouch: true });

test("a painting by mouse, finger and pen has the command's tree and picture, and scrolls nothing", async ({
  page,
  show,
}) => {
  const tree = await show(figure());
  await eventOf(page, "done");
  await expect(page.getByText("Hold to feed it")).toBeVisible();
  for (const [nth, device] of (["mouse", "finger", "pen"] as const).entries()) {
    const x = 80 + 220 * nth;
    await paint(page, tree, device, { x, y: 400 }, { x, y: 330 }, { x: x + 20, y: 260 });
    await expectCommandsTree(tree, (await eventOf(page, "change", nth + 1)).link);
  }
  await expect(page.getByText("Hold to feed it")).toBeHidden();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await expect(tree).toHaveAttribute("settings", SMALL);
  await expectRest(page);
  const shown = await digestOf(tree.locator("canvas"));
  expect(shown).toEqual(await digestOfCommand(page, (await stateOf(tree)).link, shown));
});

test("a finger's stroke outlasts the canvas that it began on", async ({ page, show }) => {
  const tree = await show(figure());
  await eventOf(page, "done");
  const send = await hand(page, "finger");
  await send(0, { x: 80, y: 400 });
  await expect.poll(() => countOf(tree)).toBeGreaterThan(2000);
  // As a crossfade does, at a moment of its own. With a parent, a canvas is not put back.
  await tree.locator("canvas").evaluateAll((all) => new DocumentFragment().append(...all));
  for (const y of [330, 260]) await send(1, { x: 80, y });
  await send(2);
  await expectRest(page);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await expectCommandsTree(tree, (await eventOf(page, "change")).link);
});

test("one tap is answered @quick", async ({ page, show }) => {
  const tree = await show(figure());
  await eventOf(page, "done");
  await page.touchscreen.tap(520, 200);
  await expectCommandsTree(tree, (await eventOf(page, "change")).link);
});

test("a swipe and the wheel scroll the page, and a pinch and Ctrl with the wheel zoom", async ({
  page,
  show,
}) => {
  const tree = await show(figure());
  await eventOf(page, "done");
  const [before, send] = [await stateOf(tree), await hand(page, "finger")];
  const width = async (nth: number) =>
    Number((await eventOf(page, "change", nth)).link.split("%2C")[2]);
  const whole = await tree.evaluate((element) => element.toTree(600, 0).x - element.toTree(0, 0).x);

  await send(0, { x: 250, y: 200 }, { x: 350, y: 200 });
  await send(1, { x: 200, y: 200 }, { x: 400, y: 200 });
  await send(2);
  expect(whole / (await width(1))).toBeCloseTo(2, 1);
  await page.mouse.move(300, 200);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -40);
  await page.keyboard.up("Control");
  expect(await width(2)).toBeLessThan(await width(1));
  expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);

  const { link } = await stateOf(tree);
  await page.mouse.wheel(0, 60);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(60);
  await Promise.all(
    [0, 1, 2, 3, 4, 5].map((step) => send(step === 0 ? 0 : 1, { x: 300, y: 330 - 30 * step })),
  );
  await send(2);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(120);
  await expectRest(page);
  expect(await stateOf(tree)).toEqual({ ...before, link });
});

test("the keyboard feeds and zooms, and keeps its keys from the page @quick", async ({
  page,
  show,
}) => {
  const tree = await show(
    `<script>window.heard = []; onkeydown = ({ key }) => heard.push(key)</script>${figure("controls")}`,
  );
  await eventOf(page, "done");
  for (const key of ["Tab", ...Array(12).fill("ArrowDown"), "Enter"])
    await page.keyboard.press(key);
  await expect.poll(() => countOf(tree)).toBeGreaterThan(2005);
  await page.keyboard.press("Enter");
  const { link } = await eventOf(page, "change");
  await expectCommandsTree(tree, link);
  expect(Number(new URLSearchParams(link.split("#")[1]).get("feed").split(",")[2])).toBeGreaterThan(
    30,
  );
  await page.keyboard.press("0");
  expect((await eventOf(page, "change", 2)).link).not.toContain("view=");
  expect(await page.evaluate(() => [heard, scrollY])).toEqual([["Tab"], 0]);
  expect((await new AxeBuilder({ page }).include("brownian-tree").analyze()).violations).toEqual(
    [],
  );
});

test("a painting outlasts a loop and a new look, opens in the full page, and gives way to Reset", async ({
  page,
  show,
}) => {
  const tree = await show(figure("controls loop"));
  await eventOf(page, "done");
  const before = await stateOf(tree);
  await expect(tree.getByRole("button", { name: "Reset" })).toBeHidden();
  await paint(page, tree, "mouse", { x: 520, y: 200 });
  await eventOf(page, "change");
  await setAttribute(tree, "glow", "0.5");
  await expectRest(page);
  const { link } = await stateOf(tree);
  await expectCommandsTree(tree, link);
  expect(
    await tree.evaluate((element) =>
      element.shadowRoot.getAnimations().filter(({ effect }) => effect.target.role === "img"),
    ),
  ).toEqual([]);
  await expect(tree.getByRole("link")).toHaveAttribute(
    "href",
    new URL(`./?${link}`, page.url()).href,
  );

  await tree.evaluate((element) => element.removeAttribute("loop"));
  await tree.evaluate((element) => element.removeAttribute("glow"));
  await tree.getByRole("button", { name: "Reset" }).click();
  await expect.poll(() => stateOf(tree)).toEqual(before);
  expect((await eventsOf(page, "change")).at(-1).detail.link).toBe(before.link);
});

for (const spelling of ["wind-angle", "windAngle"]) {
  test(`a painting gives way to the attribute ${spelling}`, async ({ page, show }) => {
    const tree = await show(figure());
    await eventOf(page, "done");
    await paint(page, tree, "mouse", { x: 520, y: 200 });
    expect((await eventOf(page, "change")).link).toContain("feed=");
    await setAttribute(tree, spelling, "30");
    await expect.poll(async () => (await stateOf(tree)).link).not.toContain("feed=");
  });
}

test("a tree that stops being interactive under a pen lets the page scroll", async ({
  page,
  show,
}) => {
  const tree = await show(figure());
  await eventOf(page, "done");
  const picture = tree.getByRole("img", { name: "A Brownian tree" });
  await picture.dispatchEvent("pointerover", { pointerType: "pen" });
  await expect(picture).toHaveCSS("touch-action", "none");
  await tree.evaluate((element) => element.removeAttribute("interactive"));
  await expect(picture).toHaveCSS("touch-action", "auto");
});

test("a solid tree turns, and Reset turns it back", async ({ page, show }) => {
  const tree = await show(figure('controls dimensions="3"'));
  const { link } = await eventOf(page, "ready");
  await expect(page.getByText("Drag to turn it")).toBeVisible();
  const send = await hand(page, "mouse");
  for (const phase of [0, 1, 2] as const) await send(phase, { x: phase ? 300 : 200, y: 200 });
  expect((await eventOf(page, "change")).link).toContain("turn=-40");
  await tree.getByRole("button", { name: "Reset" }).click();
  expect((await stateOf(tree)).link).toBe(link);
});

test("in an iframe, a finger paints when it is held and scrolls the page when it is not", async ({
  page,
  show,
}) => {
  await show(
    `<iframe src="embed.html#interactive&${SMALL}" sandbox="allow-scripts" style="width:600px;height:450px;border:0"></iframe>${TALL}`,
  );
  const tree = page.frameLocator("iframe").locator("brownian-tree");
  await expect(tree).toHaveJSProperty("count", 2000);
  await paint(page, tree, "finger", { x: 520, y: 400 }, { x: 520, y: 300 });
  await expect.poll(() => tree.evaluate((element) => element.snapshot.isFeeding)).toBe(false);
  await expectCommandsTree(tree, (await stateOf(tree)).link);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  const send = await hand(page, "finger");
  await Promise.all(
    [0, 1, 2, 3, 4, 5].map((step) => send(step === 0 ? 0 : 1, { x: 300, y: 330 - 30 * step })),
  );
  await send(2);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(60);
});
