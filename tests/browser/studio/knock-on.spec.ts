// Changes that move other keys, and growth that cannot keep its pace.
import { expect, test } from "./studio";

test("a change says what else it moved, and its reversal puts that back @quick", async ({
  page,
  studio,
}) => {
  await page.goto("./?seed=7&speed=50");
  await studio.settings("Grow");
  const first = await studio.link();
  await studio.choose("Walkers", "All");
  await expect(page.getByText("Also changed:")).toHaveText(
    "Also changed: Particles to 2,500, Walk to Steps, World to Box, Width to 140, Height to 140 and Start from to Anywhere.",
  );
  await studio.choose("Walkers", "One");
  await expect(page.getByText("Put back:")).toContainText(
    "Walk, World, Width, Height and Start from",
  );
  expect(await studio.link()).toBe(first);
});

test("walkers from the rim get roots off it, and a link without says why it ended", async ({
  page,
  studio,
}) => {
  await studio.grow("preset=forest&seed=7&particles=500&speed=max&launch=rim");
  await expect(page.getByText("a root lies on the border where walkers start")).toBeVisible();
  await studio.grow("preset=forest&seed=7&particles=500&speed=max");
  await studio.settings("Grow");
  await studio.choose("Start from", "Border");
  await expect(page.getByText("Also changed: Root to Centre.")).toBeVisible();
  await expect.poll(studio.count).toBe(500);
});

test("the rim is explained, unless a preset leads its tree there", async ({ page, studio }) => {
  await studio.grow("preset=lightning&seed=3&speed=max&palette=ember");
  await expect(page.getByText("Finished with 3,999 particles.")).toHaveClass("visually-hidden");
  await studio.grow("preset=lightning&seed=100%25face&speed=max");
  await expect(page.getByText("Finished with")).toHaveClass("visually-hidden");
  await studio.grow("preset=lightning&seed=3&speed=max&sharpness=2.5");
  await expect(page.getByText("has reached the edge of its world")).toHaveClass("explanation");
});

test("growth that would take hours is called slow, until it is paused", async ({
  page,
  studio,
}) => {
  const wall = "drawing=pdndxsrysvyrfwybegxamnrotytlmhi73aadlpqfum";
  await page.goto(`./?preset=coral&seed=7&particles=10M&${wall}`);
  const status = page.getByText("Growth is slow");
  await expect(status).toBeVisible();
  await studio.button("Pause").click();
  await expect(status).toBeHidden();
});

test("lightning turns a wind its way, and says why its box cannot be narrower", async ({
  page,
  studio,
}) => {
  await studio.grow("preset=lightning&seed=3&particles=500&speed=max");
  await studio.settings("Grow");
  const [width, first] = [page.getByRole("slider", { name: "Width" }), await studio.link()];
  await width.press("ArrowLeft");
  await expect(page.getByText("too small for the drawing, which needs 580")).toBeVisible();
  await expect(width).toHaveAttribute("aria-valuetext", "600");
  expect(await studio.link()).toBe(first);

  await page.getByLabel("Wind, exact value").fill("0.02");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Also changed: Wind angle to −90.")).toBeVisible();
  await expect.poll(studio.count).toBe(500);
});
