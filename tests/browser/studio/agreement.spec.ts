// What is on screen at rest is what its link shows. src/editor/tests/ has the logic of that.
import { nativeSummary } from "../../node/command";
import { digestOf } from "../support/pixels";
import { expect, SMALL, Studio, test } from "./studio";

async function pictureOf(studio: Studio) {
  await studio.atRest();
  return { count: await studio.count(), ...(await digestOf(studio.tree.locator("canvas"))) };
}

async function expectFreshPageAlike(studio: Studio): Promise<void> {
  const [picture, link] = [await pictureOf(studio), await studio.copiedLink()];
  expect(await pictureOf(studio), "copying changed nothing").toEqual(picture);
  expect(await studio.address()).toBe(link);
  const fresh = new Studio(await studio.page.context().newPage());
  await fresh.page.goto(link);
  await expect.poll(fresh.link).not.toBe("");
  if (!link.includes("at="))
    await fresh.page.getByRole("slider", { name: "Timeline" }).press("End");
  await expect.poll(fresh.count, link).toBe(picture.count);
  expect(await pictureOf(fresh), link).toEqual(picture);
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

test("a reload keeps a moment that the address has yet to catch up with", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await studio.address();
  await page.getByRole("slider", { name: "Timeline" }).fill("700");
  await page.reload();
  await expect.poll(studio.link).toContain("at=700");
  await expect(page).toHaveURL(/at=700$/);
});

test("Measure measures what is shown", async ({ page, studio }) => {
  await studio.grow("seed=7&particles=20000&speed=max");
  await page.getByRole("slider", { name: "Timeline" }).fill("1000");
  const { gyration } = nativeSummary("seed=7&particles=1000");
  const panel = await studio.panel("Measure");
  await expect(panel).toContainText("Particles1,000");
  await expect(panel).toContainText(`Radius of gyration${gyration.toFixed(1)}`);
});
