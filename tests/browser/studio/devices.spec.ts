// The page under other keyboards, colour settings and privacy settings.
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../../scripts/setup/programs.mjs";
import { expect, SLOW, SMALL, test } from "./studio";

test("Space pauses after a click on a button, and presses one that Tab has reached", async ({
  page,
  studio,
}) => {
  await studio.grow();
  // Some surprises spin, and a pause then adds their angle to the link. The first does not.
  await page.evaluate(() => {
    Math.random = () => 0;
  });
  await studio.button("Surprise me").click();
  const surprise = await studio.link();
  await page.keyboard.press("Space");
  await expect(studio.tree).toHaveJSProperty("paused", true);
  expect((await studio.link()).replace(/&at=\d+/, "")).toBe(surprise);
  for (const key of ["Shift+Tab", "Tab", "Space"]) await page.keyboard.press(key);
  await expect.poll(studio.link).not.toContain(/seed=\d+/.exec(surprise)[0]);
});

test("Space pauses after a click on a panel's tab, and on its Close", async ({ page, studio }) => {
  await page.goto(`./?${SLOW}`);
  await studio.panel("Look");
  await page.keyboard.press("Space");
  await expect(studio.tree).toHaveJSProperty("paused", true);
  await studio.button("Close").click();
  await page.keyboard.press("Space");
  await expect(studio.tree).toHaveJSProperty("paused", false);
  await expect(page.getByRole("region")).toHaveCount(0);
});

test("in a light theme, the bars keep the picture's tone beside a panel", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await expect(await studio.panel("Look")).toHaveCSS("color-scheme", "light");
  await expect(page.locator("#dock")).toHaveCSS("color-scheme", "dark");
});

test.describe("on an iPhone", () => {
  test.use({ userAgent: "Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X)" });

  test("Sound says what would silence it", async ({ page, studio }) => {
    await studio.grow();
    await studio.button("Sound").click();
    await expect(page.getByText("turn silent mode off")).toBeVisible();
  });
});

test("shortcuts follow a key's place in other scripts, and its letter in Latin", async ({
  page,
  studio,
}) => {
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(0);
  const first = await studio.link();
  const press = (key: string, code: string, ctrlKey = false) =>
    page.dispatchEvent("body", "keydown", { key, code, ctrlKey });
  for (const [undo, place] of [
    ["я", "KeyZ"],
    ["z", "KeyW"],
  ]) {
    await press("т", "KeyN");
    await expect.poll(studio.link).not.toBe(first);
    await press(undo, place, true);
    await expect.poll(studio.link).toBe(first);
  }
});

test("forced colours leave controls visible and swatches true", async ({ page, studio }) => {
  await studio.grow();
  const paintOf = (selector: string) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => getComputedStyle(element).backgroundImage);
  await studio.panel("Grow");
  await studio.panel("Look");
  const swatch = await paintOf(".swatch");
  await page.emulateMedia({ forcedColors: "active" });
  expect(await paintOf(".swatch")).toBe(swatch);
  for (const control of [".slider", ".switch"]) expect(await paintOf(control)).toMatch(/gradient/);
  const fills = await page
    .getByRole("group", { name: "Draw as" })
    .locator("span")
    .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).backgroundColor));
  expect(new Set(fills).size).toBe(2);
  await expect(page.locator('meta[name="darkreader-lock"]')).toBeAttached();
});

test("Firefox, resisting fingerprinting, says why it traces no word", { tag: "@firefox" }, async ({
  site,
}) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    extraPrefsFirefox: { "privacy.resistFingerprinting": true },
  });
  try {
    const page = await browser.newPage();
    await page.goto(`${site.url}?${SMALL}`);
    await page.waitForSelector("brownian-tree");
    await page.keyboard.press("4");
    await page.type("textarea.words", "oak");
    await page.keyboard.press("Enter");
    const warning = await page.waitForSelector(".notice.warning");
    expect(await warning.evaluate((notice) => notice.textContent)).toContain("Allow canvas data");
    expect(page.url()).not.toContain("drawing=");
  } finally {
    await browser.close();
  }
});
