// minimal.html, as it stands.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { ROOT } from "../../../scripts/shell.mjs";
import { nativeSummary } from "../../node/command";
import { digestOf, digestOfCommand } from "./pixels";
import { expect } from "./test";

export const MINIMAL = readFileSync(`${ROOT}minimal.html`, "utf8");
const LINK = "seed=7&particles=5000";

/** The page, importing the package from `specifier`. */
export function frontEnd(specifier: string): string {
  return MINIMAL.replace("./wasm/brownian_tree.js", specifier);
}

/** Checks that the page at `url` ends with the command's tree, pixel for pixel. */
export async function expectFrontEndTree(page: Page, url: string): Promise<void> {
  await page.goto(`${url}?${LINK}`);
  await expect(page.getByRole("status")).toContainText(nativeSummary(LINK).fingerprint);
  const drawn = await digestOf(page.locator("canvas"));
  expect(drawn).toEqual(await digestOfCommand(page, LINK, drawn));
}
