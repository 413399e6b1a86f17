import type { Page } from "@playwright/test";
import { expect, SLOW, test } from "./studio";

/** Makes one of the engine's exports trap, as a panic does, while the page's root is marked. */
async function armTrap(page: Page, name: string): Promise<void> {
  await page.addInitScript((name) => {
    const { prototype } = WebAssembly.Instance;
    const exportsOf = Object.getOwnPropertyDescriptor(prototype, "exports")?.get;
    Object.defineProperty(prototype, "exports", {
      get() {
        const exports = exportsOf?.call(this);
        const trapping = (...values: number[]) => {
          if (document.documentElement.dataset.trap) throw new WebAssembly.RuntimeError("trap");
          return exports[name](...values);
        };
        return { ...exports, [name]: trapping };
      },
    });
  }, name);
}

test("a panic is shown, and Restart grows the same link", async ({ page, studio }) => {
  await armTrap(page, "editor_frame");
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

test("a panic in a tree grown out of sight is named", async ({ page, studio }) => {
  await armTrap(page, "simulation_step");
  await studio.grow();
  const panel = await studio.panel("Measure");
  await page.locator("html").evaluate((root) => root.setAttribute("data-trap", "on"));
  await studio.button("Grow and measure them").click();
  await expect(panel.getByRole("status")).toContainText("internal error");
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.goto("./?seed=7");
  await expect(page.getByRole("dialog")).toContainText("needs WebAssembly");
  expect(page.url()).toMatch(/\?seed=7$/);
});
