// The page, as its tests see it.
import type { Locator, Page } from "@playwright/test";
import { withLink } from "../../../www/element/snippets";
import { test as base, expect } from "../support/test";

/** Finishes in a moment. */
export const SMALL = "seed=7&particles=2000&speed=max";
/** Keeps growing for longer than any test lasts. */
export const SLOW = "seed=7&particles=100000&speed=200";

export class Studio {
  readonly page: Page;
  readonly tree: Locator;

  constructor(page: Page) {
    this.page = page;
    this.tree = page.locator("brownian-tree").first();
  }

  /** Opens a query, and waits for its tree to finish. */
  async grow(query = SMALL): Promise<void> {
    await this.page.goto(`./?${query}`);
    await this.finished();
  }

  async finished(): Promise<void> {
    // A phone hides it behind an open panel. How long growth takes is no business of a test's, so
    // only the test's own limit, which catches hangs, applies.
    await this.page.getByLabel("Replay").waitFor({ state: "attached" });
    // Growth may end between frames. The last picture and its `progress` then come with the next.
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async panel(name: string): Promise<Locator> {
    await this.button(name).click();
    const panel = this.page.getByRole("region", { name });
    await expect(panel).toBeVisible();
    return panel;
  }

  /** Opens a panel, with every section unfolded. */
  async settings(name: string): Promise<Locator> {
    const panel = await this.panel(name);
    // Those with nothing to fold just now are hidden.
    for (const more of await panel.locator(".unfold[aria-expanded=false]").elementHandles()) {
      await more.dispatchEvent("click");
    }
    return panel;
  }

  /** Picks `option` in the group of radio buttons called `group`. */
  async choose(group: string, option: string): Promise<void> {
    const radios = this.page.getByRole("group", { name: group, exact: true });
    await radios.getByRole("radio", { name: option, exact: true }).click();
  }

  readonly state = (): Promise<{ count: number; link: string; fingerprint: string }> =>
    this.tree.evaluate((tree: HTMLElementTagNameMap["brownian-tree"]) => {
      const { count, link, fingerprint } = tree;
      return { count, link, fingerprint };
    });

  readonly count = async (): Promise<number> => (await this.state()).count;
  readonly link = async (): Promise<string> => (await this.state()).link;
  readonly fingerprint = async (): Promise<string> => (await this.state()).fingerprint;

  /** The page's address, once it has caught up with the tree. */
  async address(): Promise<string> {
    await expect
      .poll(async () => this.page.url().endsWith(withLink("", await this.link())))
      .toBe(true);
    return this.page.url();
  }

  async copiedLink(): Promise<string> {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await this.button("Copy link").click();
    const copied = () => this.page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(copied).not.toBe("");
    return copied();
  }

  /** Waits until the page has stopped asking for frames: a busy page never gets past this. */
  async atRest(): Promise<void> {
    const framesAsked = () =>
      this.page.evaluate(async () => {
        const original = requestAnimationFrame;
        let asked = 0;
        window.requestAnimationFrame = (callback) => {
          asked += 1;
          return original(callback);
        };
        for (let frame = 0; frame < 6; frame++) await new Promise(original);
        window.requestAnimationFrame = original;
        return asked;
      });
    await expect.poll(framesAsked, { intervals: [0] }).toBe(0);
  }

  /** The pixels that stand out from the background, once the picture is at rest. */
  async ink() {
    await this.atRest();
    return this.tree.locator("canvas").first().evaluate(inkOnCanvas);
  }
}

/** Runs in the page. How many pixels differ from the first, the box around them, and their hue. */
export function inkOnCanvas(canvas: HTMLCanvasElement) {
  const { width, height } = canvas;
  const data = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
  const ink = { pixels: 0, left: width, right: 0, top: height, bottom: 0, redness: 0 };
  for (let at = 0; at < width * height; at++) {
    const gap = (channel: number) => Math.abs((data[4 * at + channel] ?? 0) - (data[channel] ?? 0));
    if (gap(0) + gap(1) + gap(2) < 90) continue;
    const [x, y] = [at % width, Math.floor(at / width)];
    ink.pixels += 1;
    ink.redness += (data[4 * at] ?? 0) - (data[4 * at + 2] ?? 0);
    [ink.left, ink.right] = [Math.min(ink.left, x), Math.max(ink.right, x)];
    [ink.top, ink.bottom] = [Math.min(ink.top, y), y];
  }
  return { ...ink, width: ink.right - ink.left + 1, height: ink.bottom - ink.top + 1 };
}

export const test = base.extend<{ studio: Studio; hasAllControls: boolean }>({
  viewport: { width: 1000, height: 700 },
  permissions: ["clipboard-read", "clipboard-write"],
  hasAllControls: [true, { option: true }],
  async studio({ page, hasAllControls }, use) {
    if (hasAllControls) {
      await page.addInitScript(() => {
        if (location.pathname.endsWith("/")) localStorage.setItem("brownian-tree-layout", "full");
      });
    }
    await use(new Studio(page));
  },
});

export { expect };
