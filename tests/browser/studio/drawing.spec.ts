import type { Page } from "@playwright/test";
import { nativeSummary } from "../support/command";
import { expect, inkOnCanvas, Studio, test } from "./studio";

type Share = [x: number, y: number];

const padOf = (page: Page) => page.getByRole("img", { name: "Drawing pad" });

/** Draws through `path`, given in shares of the pad, and waits for the link to take it in. */
async function draw(studio: Studio, device: "mouse" | "pen" | "finger", ...path: Share[]) {
  const { page } = studio;
  const before = await studio.link();
  await padOf(page).hover();
  const box = await padOf(page).boundingBox();
  if (!box) throw new Error("the pad is not shown");
  const points = path.map(([x, y]) => ({ x: box.x + x * box.width, y: box.y + y * box.height }));
  const input = await page.context().newCDPSession(page);
  for (const [at, point] of points.entries()) {
    if (device === "finger") {
      const type = at === 0 ? "touchStart" : "touchMove";
      await input.send("Input.dispatchTouchEvent", { type, touchPoints: [point] });
    } else {
      const type = at === 0 ? "mousePressed" : "mouseMoved";
      await input.send("Input.dispatchMouseEvent", {
        type,
        ...point,
        button: "left",
        pointerType: device,
      });
    }
  }
  if (device === "finger") {
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  } else {
    const last = points.at(-1) ?? box;
    await input.send("Input.dispatchMouseEvent", {
      type: "mouseReleased",
      ...last,
      button: "left",
      pointerType: device,
    });
  }
  await expect.poll(studio.link).not.toBe(before);
}

/** Drawn roots that finish at once. */
const QUICK = "preset=word&seed=7&particles=1500&speed=max";

test("a drawn tree's link gives the command's tree in a fresh profile", async ({
  page,
  studio,
  browser,
}) => {
  await studio.grow(QUICK);
  await studio.panel("Draw");
  await studio.button("Clear drawing").click();
  await draw(studio, "mouse", [0.2, 0.5], [0.5, 0.3], [0.8, 0.5]);
  await draw(studio, "finger", [0.5, 0.3], [0.5, 0.8]);
  await studio.choose("Or by hand", "Wall");
  await draw(studio, "pen", [0.2, 0.9], [0.8, 0.9]);
  const drawn = await padOf(page).evaluate(inkOnCanvas);
  const address = await studio.address();

  const profile = await browser.newContext();
  const reader = new Studio(await profile.newPage());
  await reader.page.goto(address);
  await reader.page.getByRole("slider", { name: "Timeline" }).press("End");
  await reader.finished();
  expect(await reader.fingerprint()).toBe(nativeSummary(address).fingerprint);
  await reader.panel("Draw");
  await expect.poll(() => padOf(reader.page).evaluate(inkOnCanvas)).toEqual(drawn);
  await profile.close();
});

test("strokes can be erased and undone", async ({ page, studio }) => {
  await studio.grow();
  await studio.panel("Draw");
  const inked = async () => (await padOf(page).evaluate(inkOnCanvas)).pixels;
  await draw(studio, "mouse", [0.1, 0.5], [0.9, 0.5]);
  const line = await inked();
  await studio.choose("Or by hand", "Erase");
  await draw(studio, "mouse", [0.5, 0.5], [0.95, 0.5]);
  expect(await inked()).toBeLessThan(line / 2);
  await studio.button("Undo stroke").click();
  await expect.poll(inked).toBe(line);
  await studio.button("Undo stroke").click();
  await expect.poll(inked).toBe(0);
  expect(await studio.link()).not.toContain("drawing");
});

test("a wall drawn around the root stalls the tree", async ({ page, studio }) => {
  await studio.grow();
  await studio.panel("Draw");
  await studio.choose("Or by hand", "Wall");
  await draw(studio, "mouse", [0.45, 0.45], [0.55, 0.45], [0.55, 0.55], [0.45, 0.55], [0.45, 0.45]);
  await expect(page.getByText("Growth has stalled")).toBeVisible();
  expect(await studio.count()).toBe(0);
});

test("words in any script give distinct, short links", { tag: "@fonts" }, async ({
  page,
  studio,
}) => {
  await studio.grow(QUICK);
  const word = (await studio.panel("Draw")).getByLabel("A word");
  const words = ["Alexandra", "Happy birthday, Grandma", "Дерево", "شجرة", "पेड़", "大樹", "🌲"];
  for (const text of words) {
    const before = await studio.link();
    await word.fill(text);
    await word.press("Enter");
    await expect.poll(studio.link, text).not.toBe(before);
    expect((await studio.address()).length, text).toBeLessThan(2000);
  }
  await studio.finished();
  const { fingerprint, link } = await studio.state();
  expect(nativeSummary(page.url()).fingerprint).toBe(fingerprint);

  await word.fill("  ");
  await word.press("Enter");
  await expect(page.getByText("Type a word first")).toBeVisible();
  expect(await studio.link()).toBe(link);
});
