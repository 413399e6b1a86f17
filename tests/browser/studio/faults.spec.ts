import type { Page } from "@playwright/test";
import { expect, SLOW, test } from "./studio";

/** Makes the engine's `frame` trap, as a panic does, while the page's root is marked. */
async function armTrap(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const { prototype } = WebAssembly.Instance;
    const exportsOf = Object.getOwnPropertyDescriptor(prototype, "exports")?.get;
    Object.defineProperty(prototype, "exports", {
      get() {
        const exports = exportsOf?.call(this);
        const simulation_frame = (...values: number[]) => {
          if (document.documentElement.dataset.trap) throw new WebAssembly.RuntimeError("trap");
          return exports.simulation_frame(...values);
        };
        return { ...exports, simulation_frame };
      },
    });
  });
}

test("a panic is shown, and Restart grows the same link", async ({ page, studio }) => {
  await armTrap(page);
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(0);
  const link = await studio.link();
  await page.locator("html").evaluate((root) => root.setAttribute("data-trap", "on"));
  const card = page.getByRole("dialog");
  await expect(card).toContainText("internal error");
  await card.getByRole("button", { name: "Restart" }).click();
  await expect(card).toBeHidden();
  await expect.poll(studio.count).toBeGreaterThan(0);
  expect(await studio.link()).toBe(link);
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.goto("./?seed=7");
  await expect(page.getByRole("dialog")).toContainText("needs WebAssembly");
  expect(page.url()).toMatch(/\?seed=7$/);
});
