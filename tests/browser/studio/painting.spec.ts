// Feeding the tree by hand.
import { nativeSummary } from "../../node/command";
import { hand, paint } from "./hand";
import { expect, SLOW, SMALL, type Studio, test } from "./studio";

const withoutView = (link: string) => link.replace(/&view=[^&#]*/, "");

const SWEEP = [700, 740, 780, 820, 850, 860].map((x, at) => ({ x, y: 330 - 25 * at }));

async function expectCommandsTree(studio: Studio): Promise<void> {
  await studio.finished();
  const { link, count, fingerprint } = nativeSummary(await studio.address());
  expect(await studio.state()).toEqual({ link, count, fingerprint });
}

for (const rule of ["", "&walk=grid4", "&symmetry=6&mirror=on&stickiness=0.5"]) {
  test(`strokes on ${SMALL}${rule} give the command's tree`, async ({ page, studio }) => {
    await studio.grow(SMALL + rule);
    await page.evaluate(() =>
      document.addEventListener("progress", ({ detail }) => {
        window.least = Math.min(window.least ?? Number.POSITIVE_INFINITY, detail.count);
      }),
    );
    await paint(studio, "mouse", ...SWEEP);
    await paint(studio, "finger", { x: 300, y: 300 }, { x: 250, y: 330 });
    await paint(studio, "pen", { x: 500, y: 560 });
    await expectCommandsTree(studio);
    expect(await studio.link()).toContain("feed=p");
    expect(await page.evaluate(() => window.least), "the tree never started again").toBeGreaterThan(
      2000,
    );
  });
}

test("the tree reaches for the pointer under a still camera, and undo takes one stroke back", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await expect(page.getByText("Hold anywhere")).toBeVisible();
  const before = await studio.ink();
  const send = await hand(studio.page, "mouse");
  await send(0, { x: 860, y: 330 });
  await expect.poll(studio.count).toBeGreaterThan(2080);
  await send(2, { x: 860, y: 330 });
  await expect(page.getByText("Hold anywhere")).toBeHidden();
  const reached = await studio.ink();
  expect(reached.right).toBeGreaterThan(before.right + 40);
  // Had the camera pulled back, the far side would have moved in. A few strays make it grow out.
  expect(reached.left).toBeLessThanOrEqual(before.left + 1);
  expect(before.left - reached.left).toBeLessThan((reached.right - before.right) / 2);
  const one = await studio.state();
  await paint(studio, "mouse", { x: 200, y: 300 });
  await studio.finished();
  const two = await studio.state();
  await studio.button("Undo").click();
  await expect.poll(studio.state).toEqual(one);
  await studio.button("Redo").click();
  await expect.poll(studio.state).toEqual(two);
});

test("a growing tree is fed by keyboard, and goes on afterwards @quick", async ({
  page,
  studio,
}) => {
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(0);
  await studio.tree.press("Enter");
  await expect.poll(studio.link).toContain("feed=");
  const pressed = await studio.link();
  for (let step = 0; step < 8; step++) await page.keyboard.press("ArrowRight");
  await expect.poll(studio.link).not.toBe(pressed);
  await page.keyboard.press("Enter");
  const lifted = await studio.count();
  await expect.poll(studio.count).toBeGreaterThan(lifted + 20);
  await page.keyboard.press("Space");
  const { link, count, fingerprint } = await studio.state();
  expect(link).not.toContain("particles=");
  expect(nativeSummary(`${link.replace("#", "&")}&particles=${count}`).fingerprint).toBe(
    fingerprint,
  );
});

test("thirty seconds of scribbling make at most 2,000 characters", async ({ page, studio }) => {
  await studio.grow();
  const send = await hand(studio.page, "mouse");
  await send(0, { x: 500, y: 300 });
  // The page's clock runs five times as fast, and the hand jumps as far as it would in that time.
  await page.evaluate(async () => {
    const [now, start] = [performance.now.bind(performance), performance.now()];
    performance.now = () => start + 5 * (now() - start);
    while (performance.now() < start + 30_000) {
      const turn = performance.now() / 130;
      const at = {
        clientX: 480 + 350 * Math.sin(turn),
        clientY: 330 + 250 * Math.cos(1.37 * turn),
      };
      document
        .querySelector("brownian-tree")
        .dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1 }));
      await new Promise(requestAnimationFrame);
    }
  });
  await send(2, { x: 500, y: 300 });
  await expectCommandsTree(studio);
  const feed = (await studio.link()).split("feed=")[1];
  expect(feed.length).toBeGreaterThan(100);
  expect(feed.length).toBeLessThanOrEqual(2000);
});

test("a pinch leaves a paused tree where it was, and adds nothing to the history", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await studio.address();
  const timeline = page.getByRole("slider", { name: "Timeline" });
  await page.keyboard.press("[");
  const facts = async () => [await timeline.inputValue(), await page.evaluate("history.length")];
  await expect(page).toHaveURL(/at=1900/);
  const [before, link] = [await facts(), await studio.link()];
  const [send, timestamp] = [await hand(studio.page, "finger"), Date.now() / 1000];
  await send(0, { x: 400, y: 300, timestamp });
  await expect.poll(studio.count).toBeGreaterThan(1900);
  await send(0, { x: 400, y: 300, timestamp: timestamp + 0.07 }, { x: 500, y: 300 });
  await send(1, { x: 350, y: 300 }, { x: 550, y: 300 });
  await send(2);
  await expect.poll(studio.link).toContain("view=");
  expect(withoutView(await studio.link())).toBe(link);
  await studio.address();
  await studio.atRest();
  await expect(studio.button("Play")).toBeVisible();
  expect(await facts()).toEqual(before);
});

test("a pinch leaves no stroke, and a crowd says that it cannot be fed", async ({
  page,
  studio,
}) => {
  await studio.grow();
  const before = await studio.state();
  const send = await hand(studio.page, "finger");
  await send(0, { x: 400, y: 300 }, { x: 500, y: 300 });
  await send(1, { x: 350, y: 300 }, { x: 550, y: 300 });
  await send(2);
  await expect.poll(studio.link).toContain("view=");
  const after = await studio.state();
  expect({ ...after, link: withoutView(after.link) }).toEqual(before);
  await expect(studio.button("Undo")).toBeDisabled();

  await page.goto("./?preset=swarm&seed=1");
  await expect.poll(studio.count).toBeGreaterThan(0);
  await studio.button("Feed").click();
  await page.mouse.click(500, 300);
  await expect(page.getByText("all at once cannot be fed")).toBeVisible();
  expect(await studio.link()).not.toContain("feed");
});

test.describe("in a window with more pixels than a canvas may have", () => {
  test.use({ viewport: { width: 3008, height: 1692 }, deviceScaleFactor: 2 });

  test("a stroke lands under the pointer", async ({ page, studio }) => {
    await studio.grow("seed=7&particles=1&scale=4");
    const root = await page.locator("#clearing").boundingBox();
    await paint(studio, "mouse", {
      x: root.x + root.width / 2 + 1200,
      y: root.y + root.height / 2,
    });
    const feed = new URLSearchParams((await studio.link()).split("#")[1]).get("feed");
    expect(Math.abs(Number(feed.split(",")[1]) - 1200 / 4)).toBeLessThanOrEqual(1);
  });
});

test("the hint invites no press that would be refused", async ({ page, studio }) => {
  await studio.grow("preset=heart&seed=1&particles=300&speed=max");
  await studio.button("Feed").click();
  await expect(page.locator("#hint")).toContainText("cannot be fed");
});
