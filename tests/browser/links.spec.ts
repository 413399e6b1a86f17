// Links as they arrive after being shared: the cases that tests/links.rs holds the library to.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { ROOT } from "../../scripts/shell.mjs";
import { nativeSummary } from "../node/command";
import { engine } from "../node/engine";
import { eventOf, expect, type Tree, test } from "./support/trees";

interface Case {
  input: string;
  same?: string;
  differs?: string;
  warns?: string[];
  refused?: string[];
}

const CASES: Case[] = JSON.parse(readFileSync(`${ROOT}tests/fixtures/links.json`, "utf8"));

/** Most cases lead to the same tree, which the command need grow only once. */
const expected = new Map<string, { link: string; fingerprint: string }>();

/** Grows the page's tree to its end, and holds it to a case that is not refused. */
async function expectTree(page: Page, { input, same, differs }: Case): Promise<void> {
  const grown = await page.locator("brownian-tree").evaluate((tree: Tree) => {
    tree.step(Number.POSITIVE_INFINITY);
    return { link: tree.link, fingerprint: tree.fingerprint };
  });
  const { link, fingerprint } = expected.get(same ?? input) ?? nativeSummary(same ?? input);
  expected.set(same ?? input, { link, fingerprint });
  expect.soft(grown, input).toEqual({ link, fingerprint });
  if (differs) expect(fingerprint, input).not.toBe(nativeSummary(differs).fingerprint);
}

test("the element reads every case", async ({ page, show }) => {
  await show("");
  for (const each of CASES) {
    const outcome = await page.evaluate((input) => {
      const tree = document.createElement("brownian-tree");
      tree.setAttribute("settings", input);
      tree.hidden = true;
      document.body.replaceChildren(tree);
      return new Promise<{ message?: string; warnings?: string[] }>((resolve) => {
        tree.addEventListener("ready", ({ detail }) => resolve(detail));
        tree.addEventListener("error", ({ detail }) => resolve(detail));
      });
    }, each.input);
    for (const part of each.refused ?? []) expect(outcome.message, each.input).toContain(part);
    if (each.refused) continue;
    expect(outcome.warnings, each.input).toHaveLength(each.warns ? 1 : 0);
    for (const part of each.warns ?? []) expect(outcome.warnings?.[0]).toContain(part);
    await expectTree(page, each);
  }
});

test("the page reads every case from its address", async ({ page, site }) => {
  await page.setViewportSize({ width: 400, height: 400 });
  await page.goto("./?seed=1&particles=1");
  await eventOf(page, "ready");
  // As going back does, without the cost of loading the page each time.
  const visit = (address: string) =>
    page.evaluate((address) => {
      history.replaceState(null, "", address);
      dispatchEvent(new PopStateEvent("popstate"));
    }, address);

  for (const each of CASES) {
    await visit("?seed=1&particles=1");
    // What stands before an address never reaches the browser; what follows it may.
    const tail = each.input.replace(/^.*https:\/\/example\.org\/(trees\/)?/, "");
    await visit(site.url + (/^[?#]/.test(tail) ? tail : `?${tail}`));
    const shown = await page.locator("body").innerText();
    for (const part of each.refused ?? each.warns ?? [])
      expect.soft(shown, each.input).toContain(part);
    if (each.refused) continue;
    const link = await page.locator("brownian-tree").evaluate((tree: Tree) => tree.link);
    expect.soft(link, each.input).toBe(JSON.parse(engine.read(each.same ?? each.input)).link);
  }
});
