// The npm package, installed from its tarball outside the checkout.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { build, createServer } from "vite";
import { serve } from "../../scripts/serve.mjs";
import { output, ROOT } from "../../scripts/shell.mjs";
import { nativeSummary } from "../node/command";
import { expectFrontEndTree, frontEnd } from "./support/front-end";
import { eventOf, expect, stateOf, test } from "./support/trees";

const LINK = "seed=7&particles=2000&speed=max";
const TREE = `<brownian-tree settings="${LINK}" controls></brownian-tree>`;
const FILES = {
  "package.json": '{ "private": true, "type": "module" }',
  "plain.html": `<script type="module" src="node_modules/brownian-tree/dist/brownian-tree.js"></script>${TREE}`,
  "index.html": `<script type="module" src="/main.ts"></script>${TREE}`,
  "own.html": frontEnd("brownian-tree/wasm"),
  "main.ts": `
    import "brownian-tree";
    import type { BrownianTreeElement } from "brownian-tree";
    import type { Simulation } from "brownian-tree/wasm";
    export const blit = (simulation: Simulation): ImageData => simulation.imageData();
    const tree: BrownianTreeElement | null = document.querySelector("brownian-tree");
    tree?.addEventListener("done", (event) => { document.title = event.detail.ended; });
    export function drive(tree: BrownianTreeElement): [Float64Array, Int32Array, number, number] {
      [tree.interactive, tree.stretch, tree.at, tree.view, tree.scenery] = [true, true, 9, "0,0,9", false];
      tree.addEventListener("change", (event) => { location.hash = event.detail.link; });
      const { x, y } = tree.toClient(tree.toTree(0, 0).x, 0);
      return [tree.positions(), tree.parents(), tree.measure()?.dimension ?? 0, x + y];
    }
    // @ts-expect-error: types that allowed anything would let this pass.
    export const wrong: string | undefined = tree?.count;`,
};

test.describe.configure({ mode: "default" });
let project: string;

function inProject(command: string, ...args: string[]): string {
  const printed = output(command, args, { cwd: project, stdio: ["ignore", "pipe", "inherit"] });
  if (printed === undefined) throw new Error(`${command} ${args.join(" ")} failed.`);
  return printed;
}

async function expectTree(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await eventOf(page, "done");
  const { fingerprint } = await stateOf(page.locator("brownian-tree"));
  expect(fingerprint).toBe(nativeSummary(LINK).fingerprint);
}

test.beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "brownian-tree user "));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);
  // Packing the checkout would rebuild dist/ under the other tests, in versions of npm
  // that run `prepare` despite --ignore-scripts.
  const copy = join(project, "source");
  for (const name of ["package.json", "dist"]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  inProject("npm", "pkg", "delete", "scripts.prepare", "--prefix", copy);
  inProject("npm", "install", "--offline", inProject("npm", "pack", "--silent", copy));
  rmSync(copy, { recursive: true });
});
test.afterAll(() => rmSync(project, { recursive: true, force: true }));

test("works in a plain page, with the full page beside it", async ({ page }) => {
  const site = await serve({ folder: project });
  await expectTree(page, `${site.url}plain.html`);
  await expectTree(page, (await page.getByRole("link").getAttribute("href")) ?? "");
  site.close();
});

test("has types", () => {
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "--strict", "--module", "preserve", "--target", "esnext"];
  expect(inProject(process.execPath, tsc, ...flags, "main.ts")).toBe("");
});

test("works in Vite's dev server", async ({ page }) => {
  const server = { host: "127.0.0.1", port: 0 };
  const vite = await createServer({ root: project, configFile: false, logLevel: "error", server });
  try {
    await vite.listen();
    await expectTree(page, vite.resolvedUrls?.local[0] ?? "");
    await expect(page).toHaveTitle("count");
    await expectFrontEndTree(page, `${vite.resolvedUrls?.local[0]}own.html`);
  } finally {
    await vite.close();
  }
});

test("works in Vite's build, with no link to a page that is not there", async ({ page }) => {
  await build({ root: project, configFile: false, logLevel: "error" });
  const site = await serve({ folder: join(project, "dist") });
  await expectTree(page, site.url);
  site.close();
  await expect(page).toHaveTitle("count");
  await expect(page.getByRole("link")).toHaveCount(0);
});

test("the wasm package serves the manual's front end in Vite's build", async ({ page }) => {
  const rolldownOptions = { input: join(project, "own.html") };
  await build({ root: project, configFile: false, logLevel: "error", build: { rolldownOptions } });
  const site = await serve({ folder: join(project, "dist") });
  await expectFrontEndTree(page, `${site.url}own.html`);
  site.close();
});
