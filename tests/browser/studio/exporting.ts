// The Export panel, as its tests work it.
import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { expect, type Studio } from "./studio";

/** Chooses a format, fills in its fields, and gives the panel. */
export async function choose(studio: Studio, format: string, fields: Record<string, string> = {}) {
  const panel = studio.page.getByRole("region", { name: "Export" });
  if (!(await panel.isVisible())) await studio.panel("Export");
  const more = studio.button("More formats");
  if ((await more.getAttribute("aria-expanded")) === "false") await more.click();
  await studio.choose("Format", format);
  for (const [label, value] of Object.entries(fields)) {
    const control = panel.getByLabel(label).locator("visible=true");
    const isList = await control.evaluate((element) => element.tagName === "SELECT");
    await (isList ? control.selectOption(value) : control.fill(value));
  }
  return panel;
}

/** The size of the preview, once there is one. */
export const previewOf = (panel: Locator) =>
  panel.locator("figure:not([aria-busy]) img[src]").evaluate(async (image: HTMLImageElement) => {
    await image.decode();
    return [image.naturalWidth, image.naturalHeight];
  });

export const saveButton = (panel: Locator) => panel.getByRole("button", { name: /^Save/ });

export async function save(panel: Locator) {
  const started = panel.page().waitForEvent("download");
  await saveButton(panel).click();
  const download = await started;
  const [name, path] = [download.suggestedFilename(), await download.path()];
  await expect(panel.getByRole("status")).toContainText(name);
  return { name, path, bytes: readFileSync(path) };
}
