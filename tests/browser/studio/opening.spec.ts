// The first seconds of a stranger's visit.
import { expect, test } from "./studio";

test.use({ hasAllControls: false });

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
  await expect(page.getByText("Hold anywhere")).toBeVisible();
  await expect(studio.tree).toHaveJSProperty("snapshot.hasPrelude", true);
  expect(await page.evaluate(framesAmongTheFirstFive)).toBeGreaterThan(30);
  await expect.poll(studio.count).toBeGreaterThan(200);
  expect(await studio.address()).toMatch(/\?v=1&seed=\d+&draw=branches&glow=0.5$/);
  await page.keyboard.press("n");
  await expect(studio.tree).toHaveJSProperty("snapshot.hasPrelude", false);
});

test("a stored link starts as it always has", async ({ page, studio }) => {
  for (const link of ["seed=0", "preset=frost", "draw=discs"]) {
    await page.goto(`./?${link}`);
    await expect.poll(studio.count).toBeGreaterThan(0);
    await expect(studio.tree).toHaveJSProperty("snapshot.hasPrelude", false);
    expect(await studio.link()).not.toMatch(/draw|glow/);
  }
});

test("the HTML alone has the title, the sentence, the essay's link and a speck that moves", async ({
  page,
}) => {
  await page.route(/\/assets\//, (route) => route.abort());
  await page.goto("./");
  await expect(page.getByRole("banner")).toContainText(/Brownian tree\s+Specks wander/);
  await expect(page.getByRole("link")).toHaveAttribute("href", "article.html");
  const place = () => page.locator(".speck i:empty").boundingBox();
  const first = await place();
  await expect.poll(place).not.toEqual(first);
});

test("the room for the tree stays as it is when the script comes", async ({ page, studio }) => {
  await page.route(/\/assets\/.*\.js/, (route) => route.abort());
  await page.goto("./");
  const before = await page.locator("#clearing").boundingBox();
  await page.unrouteAll();
  await page.reload();
  await expect(studio.button("Send")).toBeVisible();
  await expect(page.locator(".speck")).toBeHidden();
  expect(await page.locator("#clearing").boundingBox()).toEqual(before);
});
