import { violations } from "../support/axe";
import { drop, EDITOR_SVG, textFile } from "./pictures";
import { expect, SLOW, SMALL, test } from "./studio";

const PANELS = ["Gallery", "Grow", "Look", "Draw", "Measure", "Share", "Export", "Help"];

for (const [colorScheme, palette, viewport] of [
  ["dark", "dusk", { width: 1440, height: 900 }],
  ["light", "ink", { width: 390, height: 844 }],
] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page, studio }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize(viewport);
    await studio.grow(`${SMALL}&palette=${palette}&unknown=1`);
    expect(await violations(page)).toEqual([]);
    await studio.button("Dismiss").click();
    for (const name of PANELS) {
      const panel = await studio.settings(name);
      await expect(panel).not.toContainText("Loading…");
      expect(await violations(page), name).toEqual([]);
    }
    await drop(page, textFile("mark.svg", EDITOR_SVG));
    await expect(page.getByRole("dialog")).toBeVisible();
    expect(await violations(page)).toEqual([]);
    await page.goto("./?bias=2");
    await expect(page.getByRole("dialog")).toBeVisible();
    expect(await violations(page)).toEqual([]);
  });
}

test("Tab reaches a panel and its controls, and Escape returns @quick", async ({
  page,
  studio,
}) => {
  await studio.grow();
  const tabTo = async (selector: string): Promise<void> => {
    const focused = page.locator(selector).and(page.locator(":focus"));
    for (let press = 0; press < 20 && (await focused.count()) === 0; press++) {
      await page.keyboard.press("Tab");
    }
    await expect(focused).toHaveCount(1);
  };
  const ring = () =>
    page.locator("#stage").evaluate((stage) => getComputedStyle(stage, "::after").borderTopWidth);
  await tabTo("brownian-tree");
  expect(await ring()).toBe("2px");
  await tabTo("nav button:has-text('Look')");
  expect(await ring()).toBe("0px");
  await page.keyboard.press("Space");
  await tabTo("input[value=dusk]");
  await page.keyboard.press("ArrowRight");
  expect(await studio.link()).toContain("palette=ember");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("region")).toHaveCount(0);
  await expect(studio.button("Look")).toBeFocused();
});

test("shortcuts work, but not while typing or when turned off", async ({ page, studio }) => {
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(0);
  await page.keyboard.press("Space");
  await expect(studio.button("Play")).toBeVisible();
  const count = await studio.count();
  await page.keyboard.press("]");
  await expect.poll(studio.count).toBe(count + 5000);

  await page.keyboard.press("4");
  await page.getByLabel("A word").pressSequentially("sn 1");
  await expect(page.getByLabel("A word")).toHaveValue("sn 1");
  await page.keyboard.press("Escape");

  await page.keyboard.press("?");
  await page.getByRole("switch", { name: "Single-key shortcuts" }).uncheck();
  await page.reload();
  await studio.panel("Help");
  await page.keyboard.press("n");
  expect(await studio.link()).toMatch(/seed=7&/);
  await page.getByRole("switch", { name: "Single-key shortcuts" }).press("Space");
  await page.keyboard.press("n");
  expect(await studio.link()).not.toMatch(/seed=7&/);
});

test("letters keep growing, copy, sound, change the theme and surprise @quick", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await page.keyboard.press("k");
  await expect.poll(studio.count).toBe(4000);
  await page.keyboard.press("c");
  await expect(page.getByText("Link copied")).toBeVisible();
  await page.keyboard.press("m");
  await expect(studio.button("Sound")).toHaveAttribute("aria-pressed", "true");
  await page.keyboard.press("t");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await page.keyboard.press("s");
  expect(await studio.link()).not.toContain("seed=7&");
});
