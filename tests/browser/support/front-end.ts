// The front end that docs/wasm.md shows, as it stands there.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { ROOT } from "../../../scripts/shell.mjs";
import { nativeSummary } from "../../node/command";
import { digestOf, digestOfCommand } from "./pixels";
import { expect } from "./test";

const HTML = readFileSync(`${ROOT}docs/wasm.md`, "utf8").match(/```html\n(.*?)```/s)?.[1] ?? "";
const LINK = HTML.match(/new Simulation\("(.*?)"\)/)?.[1] ?? "";

/** The page, importing the package from `specifier`. */
export function frontEnd(specifier: string): string {
  return HTML.replace("./pkg/brownian_tree.js", specifier);
}

/** Checks that the page at `url` ends with the command's tree, pixel for pixel. */
export async function expectFrontEndTree(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await expect(page).toHaveTitle(nativeSummary(LINK).fingerprint);
  const drawn = await digestOf(page.locator("canvas"));
  expect(drawn).toEqual(await digestOfCommand(page, LINK, drawn));
}
