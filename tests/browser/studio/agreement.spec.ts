// What is on screen at rest is what its link shows.
import { nativeSummary } from "../../node/command";
import { digestOf } from "../support/pixels";
import { drag } from "./hand";
import { expect, SMALL, Studio, test } from "./studio";

async function pictureOf(studio: Studio) {
  await studio.atRest();
  return { count: await studio.count(), ...(await digestOf(studio.tree.locator("canvas"))) };
}

async function expectFreshPageAlike(studio: Studio, story = ""): Promise<void> {
  const [picture, link] = [await pictureOf(studio), await studio.copiedLink()];
  expect(await pictureOf(studio), "copying changed nothing").toEqual(picture);
  expect(await studio.address()).toBe(link);
  const fresh = new Studio(await studio.page.context().newPage());
  await fresh.page.goto(link);
  await expect.poll(fresh.link).not.toBe("");
  if (!link.includes("at="))
    await fresh.page.getByRole("slider", { name: "Timeline" }).press("End");
  await expect.poll(fresh.count, story + link).toBe(picture.count);
  expect(await pictureOf(fresh), story + link).toEqual(picture);
  await fresh.page.close();
}

test("a close-up and a moment enter the link with no Back entry; Fit and Play clear them", async ({
  page,
  studio,
}) => {
  await studio.grow(`${SMALL}&glow=0.5`);
  await studio.address();
  const entries = await page.evaluate("history.length");
  await page.getByRole("slider", { name: "Timeline" }).fill("700");
  await page.mouse.move(550, 320);
  await page.mouse.wheel(0, -400);
  await expect(page).toHaveURL(/view=.*&at=700$/);
  await expectFreshPageAlike(studio);
  await expect(studio.button("Undo")).toBeDisabled();

  await studio.button("Fit the tree").click();
  await expect(page).not.toHaveURL(/view=/);
  await expectFreshPageAlike(studio);
  await studio.button("Play").click();
  await expect(page).not.toHaveURL(/at=/);
  expect(await page.evaluate("history.length")).toBe(entries);
});

test("Share offers the whole growth too", async ({ page, studio }) => {
  await page.goto(`./?${SMALL}&view=0,0,50&at=700`);
  const link = (await studio.panel("Share")).getByLabel("Link", { exact: true });
  await expect(link).toHaveValue(/view=0%2C0%2C50&at=700$/);
  await studio.choose("Shows", "The whole growth");
  await expect(link).toHaveValue(/speed=max$/);
  expect(await studio.link()).toContain("at=700");
});

test("the link takes the angle that a spin has reached, at a pause or at Spin 0", async ({
  page,
  studio,
}) => {
  const turn = () => studio.tree.evaluate((tree) => tree.snapshot?.pose.turn ?? 0);
  await page.goto(`./?${SMALL}&dimensions=3&spin=20`);
  await expect.poll(turn).toBeGreaterThan(5);
  await page.keyboard.press("Space");
  const paused = await turn();
  expect(Number(/turn=([^&]*)/.exec(await studio.copiedLink())[1])).toBeCloseTo(paused, 0.9);

  await page.keyboard.press("Space");
  await expect.poll(turn).toBeGreaterThan(paused + 5);
  const spin = (await studio.panel("Look")).getByLabel("Spin, exact value");
  await spin.fill("0");
  await spin.press("Enter");
  await page.keyboard.press("Escape");
  expect(await turn()).not.toBeCloseTo(paused, 0);
  await expectFreshPageAlike(studio);
});

test("Scale applies after a zoom", async ({ page, studio }) => {
  await studio.grow();
  await page.keyboard.press("+");
  const scale = (await studio.settings("Look")).getByLabel("Scale, as a number");
  await scale.fill("2");
  await scale.press("Enter");
  await studio.atRest();
  expect(await studio.tree.evaluate((tree) => tree.snapshot.view.scale)).toBe(2);
  expect(await studio.address()).not.toContain("view=");
});

test("Measure measures what is shown", async ({ page, studio }) => {
  await studio.grow("seed=7&particles=20000&speed=max");
  await page.getByRole("slider", { name: "Timeline" }).fill("1000");
  const { gyration } = nativeSummary("seed=7&particles=1000");
  const panel = await studio.panel("Measure");
  await expect(panel).toContainText("Particles1,000");
  await expect(panel).toContainText(`Radius of gyration${gyration.toFixed(1)}`);
});

/** Lehmer's generator: whole numbers below `count`. */
function randomFrom(seed: number) {
  let state = seed * 7919;
  return (count: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  };
}

const RUNS = Number(process.env.RUNS ?? 4);
for (let seed = 1; seed <= RUNS; seed++) {
  test(`random actions end with a link that shows the same picture, run ${seed}`, async ({
    page,
    studio,
  }) => {
    const random = randomFrom(seed);
    const point = (): [number, number] => [330 + random(340), 180 + random(280)];
    const press = (key: string) => () => page.keyboard.press(key);
    const isSolid = seed % 4 === 0;
    async function change(panel: string, group: string, options: string[]) {
      await studio.panel(panel);
      await studio.choose(group, options[random(options.length)]);
      await page.keyboard.press("Escape");
      await studio.tree.focus();
    }
    const actions = {
      async paintOrTurn() {
        if (isSolid) return drag(page, "mouse", point(), point());
        const [x, y] = point();
        // A place may be full, or fill up at once, so the hand cannot wait for particles.
        await page.mouse.move(x, y);
        await page.mouse.down();
        await page.evaluate(async () => {
          for (let frame = 0; frame < 12; frame++) await new Promise(requestAnimationFrame);
        });
        await page.mouse.up();
      },
      async wall() {
        await page.keyboard.press("w");
        await drag(page, "mouse", point(), point());
        await expect(page.locator(".overlay polyline")).toHaveCount(0);
        await page.keyboard.press("b");
      },
      pause: press("Space"),
      back: press("["),
      forward: press("]"),
      async zoom() {
        await page.mouse.move(...point());
        await page.mouse.wheel(0, 150 - random(400));
      },
      pan: press("Shift+ArrowLeft"),
      fit: press("0"),
      undo: press("ControlOrMeta+z"),
      redo: press("ControlOrMeta+y"),
      colour: () => change("Look", "Colour by", ["Depth", "Weight", "Order"]),
      draw: () => change("Look", "Draw as", ["Branches", "Discs"]),
    };
    await page.goto(
      `./?seed=${seed}&particles=1200&speed=1500&glow=0.3${isSolid ? "&dimensions=3" : ""}`,
    );
    await expect.poll(studio.count).toBeGreaterThan(0);
    const names = [...Object.keys(actions), "paintOrTurn", "paintOrTurn", "undo"];
    const story = Array.from({ length: 14 }, () => names[random(names.length)]);
    for (const name of story) await actions[name]();
    await expectFreshPageAlike(studio, `${story.join(", ")}: `);
  });
}
