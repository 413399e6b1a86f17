// Some Samsung phones report `hover: hover` beside their coarse pointer.
import { chromiumOptions } from "../../scripts/chromium.mjs";
import { eventOf, expect, test } from "./support/trees";

const DEVICE =
  "--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=2,availablePointerTypes=2";

const options = chromiumOptions();
test.use({ launchOptions: { ...options, args: [...options.args, DEVICE] } });

test("it is a phone all the same", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "deviceMemory", { value: 0.25 }));
  await page.goto("./?seed=1&particles=20M&speed=max");
  const query = "(hover: hover) and (pointer: coarse)";
  expect(await page.evaluate((query) => matchMedia(query).matches, query)).toBe(true);
  await eventOf(page, "strain");
  await page.keyboard.press("4");
  await expect(page.getByText("Up to 160 characters")).not.toContainText("Shift+Enter");
});
