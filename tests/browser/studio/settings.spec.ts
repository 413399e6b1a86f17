import { readdirSync } from "node:fs";
import { parse } from "node:path";
import { nativeSummary } from "../../node/command";
import { expect, SMALL, test } from "./studio";

test("the gallery shows every preset, and opens one @quick", async ({ page, studio }) => {
  await studio.grow();
  const tiles = (await studio.panel("Gallery")).locator("button:has(img)");
  const names = await tiles.allTextContents();
  const pictures = readdirSync("www/studio/thumbnails").map((file) => parse(file).name);
  expect(names.map((name) => name.toLowerCase()).toSorted()).toEqual(pictures.toSorted());
  for (const name of [names[1], names[20], names.at(-1)]) {
    await studio.button(name).scrollIntoViewIfNeeded();
    await expect(studio.button(name).locator("img")).not.toHaveJSProperty("naturalWidth", 0);
    await studio.button(name).press("Enter");
    expect(await studio.link()).toContain(`preset=${name.toLowerCase()}&`);
    await expect(studio.button(name)).toHaveAttribute("aria-current", "true");
  }
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("Surprise me grows another tree @quick", async ({ page, studio }) => {
  await studio.grow();
  const first = await studio.link();
  await studio.button("Surprise me").press("Enter");
  expect(await studio.link()).not.toBe(first);
  await expect.poll(studio.count).toBeGreaterThan(0);
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("controls have help, and show only while they apply", async ({ studio }) => {
  await studio.grow();
  const panel = await studio.settings("Grow");
  const width = panel.getByRole("slider", { name: "Width" });
  await expect(width).toBeHidden();
  await studio.choose("World", "Box");
  await expect(width).toHaveAccessibleDescription("");
  await expect(panel.getByRole("slider", { name: "Stickiness" })).toHaveAccessibleDescription(
    /denser/,
  );

  const angle = panel.getByRole("slider", { name: "Wind angle" });
  await expect(angle).toBeHidden();
  await panel.getByRole("slider", { name: "Wind", exact: true }).press("ArrowRight");
  await expect(angle).toBeVisible();
  expect(await studio.link()).toContain("wind=0.001");
});

test("a section shows the usual keys and the tree's own, and folds the rest", async ({
  studio,
}) => {
  await studio.grow(`${SMALL}&hits=2`);
  const panel = await studio.panel("Grow");
  const slider = (name: string) => panel.getByRole("slider", { name, exact: true });
  await expect(slider("Stickiness")).toBeVisible();
  await expect(slider("Overlap")).toBeHidden();
  // It does not vanish under the hand that puts it back.
  await slider("Hits").press("ArrowLeft");
  expect(await studio.link()).not.toContain("hits");
  await expect(slider("Hits")).toBeFocused();

  const more = studio.button("More: Walkers");
  await more.press("Enter");
  await expect(more).toHaveAttribute("aria-expanded", "true");
  await slider("Overlap").press("ArrowRight");
  await more.press("Space");
  await expect(slider("Sharpness")).toBeHidden();
  await expect(slider("Overlap")).toBeVisible();

  await studio.panel("Gallery");
  await studio.button("Lightning").click();
  await studio.panel("Grow");
  await expect(slider("Sharpness")).toBeVisible();
  await expect(slider("Overlap")).toBeHidden();
});

test("no choice leads to a refused combination", async ({ page, studio }) => {
  await studio.grow("seed=7&particles=50&speed=max");
  await studio.settings("Grow");
  // Each conflicts with what the ones before it leave.
  for (const [group, option, pair] of [
    ["Root", "Floor", "root=floor"],
    ["Walkers", "All", "walkers=all"],
    ["Edge", "Wrap", "edge=wrap"],
    ["World", "Disc", "world=disc"],
    ["Start from", "Top", "launch=top"],
    ["Root", "Drawing", "root=drawing"],
  ] as const) {
    await studio.choose(group, option);
    expect(await studio.link()).toContain(pair);
  }
  await studio.choose("World", "Open");
  await studio.finished();
  expect(nativeSummary(await studio.address()).fingerprint).toBe(await studio.fingerprint());
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("a typed value is taken, or refused beside its box", async ({ page, studio }) => {
  await studio.grow();
  const panel = await studio.settings("Grow");
  const particles = panel.getByLabel("Particles, exact value");
  await particles.fill("many");
  await page.keyboard.press("Enter");
  await expect(panel.getByRole("alert")).toContainText("particles=many");
  expect(await studio.count()).toBe(2000);
  await particles.fill("1.5k");
  await page.keyboard.press("Enter");
  await expect.poll(studio.count).toBe(1500);
  await expect(panel.getByRole("alert")).toHaveCount(0);
  // What the box then shows must read back as the same number.
  await particles.fill((await particles.inputValue()).replace("5", "6"));
  await page.keyboard.press("Enter");
  await expect.poll(studio.count).toBe(1600);
});

test("looks apply to the tree already grown @quick", async ({ page, studio }) => {
  await studio.grow();
  await studio.tree.evaluate((tree) =>
    tree.addEventListener("progress", () => performance.mark("grew")),
  );
  const panel = await studio.panel("Look");
  await studio.choose("Palette", "Ember");
  expect((await studio.ink()).redness).toBeGreaterThan(0);
  await studio.choose("Palette", "Ice");
  expect((await studio.ink()).redness).toBeLessThan(0);

  await studio.choose("Palette", "Sakura");
  await studio.choose("Palette", "Custom");
  expect(await studio.link()).toMatch(/background=f/);
  await studio.choose("Palette", "Silver");
  expect(await studio.link()).not.toContain("background");
  await studio.choose("Palette", "Custom");
  await panel.getByLabel("Colour 1").fill("#ff0000");
  await studio.button("Add a colour").click();
  await panel.getByLabel("Colour 3").fill("#ffaa00");
  expect(await studio.link()).toContain("palette=ff0000-ffffff-ffaa00");
  await studio.button("Remove a colour").click();
  await studio.choose("Background", "Custom");
  await panel.getByLabel("Background colour").fill("#123456");
  await studio.choose("Draw as", "Branches");
  await studio.choose("Colour by", "Weight");
  expect(await studio.link()).toContain(
    "color=weight&palette=ff0000-ffffff&background=123456&draw=branches",
  );
  expect(await page.evaluate(() => performance.getEntriesByName("grew"))).toEqual([]);
});

test("undo and redo, with one step for a whole drag @quick", async ({ page, studio }) => {
  await studio.grow(SMALL);
  const first = await studio.link();
  await expect(studio.button("Undo")).toBeDisabled();
  await studio.button("New seed").click();
  const second = await studio.link();
  const glow = (await studio.panel("Look")).getByRole("slider", { name: "Glow" });
  await glow.hover({ position: { x: 60, y: 12 } });
  await page.mouse.down();
  for (const x of [120, 180]) await glow.hover({ position: { x, y: 12 } });
  await page.mouse.up();
  const third = await studio.link();
  expect(new Set([first, second, third]).size).toBe(3);

  await studio.button("Undo").click();
  expect(await studio.link()).toBe(second);
  await page.keyboard.press("Control+z");
  expect(await studio.link()).toBe(first);
  await page.keyboard.press("Control+Shift+z");
  await studio.button("Redo").click();
  expect(await studio.link()).toBe(third);
  await expect(studio.button("Redo")).toBeDisabled();
});

test("a palette takes a pasted list of colours, and names what is not one", async ({
  page,
  studio,
}) => {
  await studio.grow();
  const field = (await studio.panel("Look")).getByLabel("paste a list");
  await page.evaluate(() => navigator.clipboard.writeText("#264653, navy, rgb(255 0 0)"));
  await field.press("ControlOrMeta+v");
  await expect.poll(studio.link).toContain("palette=264653-000080-ff0000");
  await field.fill("#264653, nvay");
  await field.press("Enter");
  await expect(page.getByText("nvay is not a colour")).toBeVisible();
  await expect(field).toHaveValue("#264653, nvay");
});
