// The first seconds of a stranger's visit.
import { expect, test } from "./studio";

/** Runs in the page. For how many frames its tree had from one to five particles. */
function framesAmongTheFirstFive() {
  const tree = document.querySelector("brownian-tree");
  return new Promise<number>((resolve) => {
    let frames = 0;
    const look = () => {
      frames += Number(tree.count > 0);
      if (tree.count > 5) resolve(frames);
      else requestAnimationFrame(look);
    };
    look();
  });
}

test("a bare address opens on a few slow walkers, and says what holding does", async ({
  page,
  studio,
}) => {
  await page.goto("./?utm_source=feed");
  await expect(page.getByText("Press and hold anywhere")).toBeVisible();
  for (const tool of ["Feed", "Root", "Wall", "Erase", "Move"])
    await expect(studio.button(tool)).toHaveText(tool);
  await expect(studio.tree).toHaveJSProperty("snapshot.hasPrelude", true);
  expect(await page.evaluate(framesAmongTheFirstFive)).toBeGreaterThan(30);
  await expect.poll(studio.count).toBeGreaterThan(200);
  expect(await studio.address()).toMatch(/#v=1&seed=\d+$/);
  await page.keyboard.press("n");
  await expect(studio.tree).toHaveJSProperty("snapshot.hasPrelude", false);
});

test("a stored link starts as it always has", async ({ page, studio }) => {
  for (const link of ["seed=0", "preset=frost", "palette=ice"]) {
    await page.goto(`./?${link}`);
    await expect.poll(studio.count).toBeGreaterThan(0);
    await expect(studio.tree).toHaveJSProperty("snapshot.hasPrelude", false);
  }
});
