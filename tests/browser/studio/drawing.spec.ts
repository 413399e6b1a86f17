// Roots, walls and the eraser, on the picture.
import { command, nativeSummary } from "../../node/command";
import { type Device, drag } from "./hand";
import { expect, inkOnCanvas, SMALL, Studio, test } from "./studio";

/** Draws with a tool, and waits for the tree to be back. */
async function draw(studio: Studio, tool: string, device: Device, ...path: [number, number][]) {
  const before = await studio.link();
  await studio.button(tool).click();
  await drag(studio.page, device, ...path);
  await expect.poll(studio.link).not.toBe(before);
  await studio.finished();
}

/** The x and y of each root, as the command plants them. */
async function roots(studio: Studio): Promise<number[][]> {
  const rows = command(await studio.address(), "--format", "csv")
    .toString()
    .split("\n")
    .map((row) => row.split(","));
  const [x, y, parent] = ["x", "y", "parent"].map((name) => rows[0].indexOf(name));
  return rows.filter((row) => row[parent] === "-1").map((row) => [+row[x], +row[y]]);
}

const overlayInk = (studio: Studio) => studio.page.locator(".overlay canvas").evaluate(inkOnCanvas);

test("a drawn tree's link gives the command's tree in a fresh profile", async ({
  studio,
  browser,
}) => {
  await studio.grow();
  await draw(studio, "Root", "mouse", [250, 350], [500, 200], [750, 350]);
  await draw(studio, "Root", "finger", [500, 200], [500, 520]);
  await draw(studio, "Wall", "pen", [250, 560], [750, 560]);
  await expect(studio.page.locator(".overlay polyline")).toHaveCount(0);
  const drawn = await overlayInk(studio);
  const address = await studio.address();

  const profile = await browser.newContext();
  const reader = new Studio(await profile.newPage());
  await reader.page.goto(address);
  await reader.finished();
  expect(await reader.fingerprint()).toBe(nativeSummary(address).fingerprint);
  expect(await reader.fingerprint()).toBe(await studio.fingerprint());
  await reader.page.keyboard.press("w");
  await expect.poll(() => overlayInk(reader)).toEqual(drawn);
  await profile.close();
});

test("a root lands under the pointer at any zoom, and the view stays", async ({ page, studio }) => {
  for (const zoom of ["---", "", "++++"]) {
    await studio.grow("seed=7&particles=1&speed=max&color=mono&world=box&launch=anywhere");
    for (const key of zoom) await page.keyboard.press(key);
    await draw(studio, "Root", "mouse", [530, 270], [560, 270]);
    const { right, top } = await studio.ink();
    expect(Math.abs(right - 560), zoom).toBeLessThan(20);
    expect(Math.abs(top - 270), zoom).toBeLessThan(20);
  }
});

test("strokes keep the roots, forces and look there are, and can be erased and undone", async ({
  studio,
}) => {
  await studio.grow("preset=coral&seed=7&particles=300&speed=max&palette=ice");
  const before = await studio.state();
  await draw(studio, "Root", "mouse", [150, 120], [850, 120]);
  expect(await studio.link()).toMatch(/preset=coral&seed=7&particles=300&root=drawing&palette=ice/);
  const line = await roots(studio);
  expect(line).toContainEqual([0, 0]);
  const drawn = await studio.state();
  await draw(studio, "Erase", "mouse", [480, 120], [900, 120]);
  expect((await roots(studio)).length).toBeLessThan(0.6 * line.length);
  await studio.button("Undo").click();
  await expect.poll(studio.state).toEqual(drawn);
  await studio.panel("Draw");
  await studio.button("Clear drawing").click();
  await expect.poll(studio.state).toEqual(before);
});

test("walls leave the roots as they are, and a tree grows inside one around its root", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await draw(studio, "Wall", "mouse", [300, 150], [700, 150], [700, 500], [300, 500], [300, 150]);
  await expect(page.getByText("Also changed:")).toContainText("World to Disc");
  await expect.poll(studio.count).toBeGreaterThan(1000);
  const link = await studio.link();
  expect(link).not.toContain("root=");

  await studio.grow(link.replace("&launch=anywhere", "").replace("&world=disc", ""));
  await expect(page.getByText("Growth has stalled")).toBeVisible();
  expect(await studio.count()).toBe(0);
});

test("a stroke past the world's border is cut there, and the page says so @quick", async ({
  page,
  studio,
}) => {
  await studio.grow("preset=classic&seed=7&cols=100&rows=100&particles=200&speed=max");
  await draw(studio, "Root", "mouse", [500, 200], [110, 200]);
  await expect(page.getByText("ends at the dashed line")).toBeVisible();
  expect(await studio.link()).toContain("cols=100&rows=100");
  expect(Math.min(...(await roots(studio)).map(([x]) => x))).toBe(0);
});

test("roots are drawn by keyboard @quick", async ({ page, studio }) => {
  await studio.grow(SMALL);
  await page.keyboard.press("r");
  await page.keyboard.press("Tab");
  await expect(page.locator(".brush")).toBeVisible();
  for (let step = 0; step < 10; step++) await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  for (let step = 0; step < 10; step++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect.poll(studio.link).toContain("root=drawing");
  const drawn = (await roots(studio)).filter(([x, y]) => x !== 0 || y !== 0);
  expect(drawn.length).toBeGreaterThan(20);
  expect(Math.max(...drawn.map(([, y]) => y))).toBeLessThan(-10);
});

test("a swipe in the Draw panel scrolls it, and draws nothing", async ({ page, studio }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await studio.grow();
  const before = await studio.link();
  const body = (await studio.panel("Draw")).locator(".panel-body");
  await studio.choose("Or by hand, on the picture", "Root");
  await body.evaluate((element) => element.scrollTo(0, 0));
  await drag(page, "finger", [200, 600], [200, 560], [200, 500], [200, 420]);
  await expect.poll(() => body.evaluate((element) => element.scrollTop)).toBeGreaterThan(50);
  expect(await studio.link()).toBe(before);
});

test("marks on the first picture suit it, and not a light system", async ({ page, studio }) => {
  await page.emulateMedia({ colorScheme: "light" });
  await studio.grow();
  await expect(page.locator(".overlay")).toHaveAttribute("data-theme", "dark");
  await expect(page.locator(".on-picture:not([data-theme=dark])")).toHaveCount(0);
});
