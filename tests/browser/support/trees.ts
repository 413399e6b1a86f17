// Pages with <brownian-tree> elements in them, and ways to look at those.
import type { Locator, Page } from "@playwright/test";
import { installProbe, type Probe } from "../../../scripts/probe.mjs";
import type { BrownianTreeElement } from "../../../www/element/api";
import { test as base, expect } from "./test";

declare global {
  const probe: Probe;
  /** Waits for a frame, unseen by the probe. */
  function nextFrame(): Promise<number>;
}

export type Tree = BrownianTreeElement;

/** `show(html)` opens a page that loads the element and has this body, and gives its first tree. */
export const test = base.extend<{ show: (body: string) => Promise<Locator> }>({
  page: async ({ page }, use) => {
    await page.addInitScript(installProbe);
    await use(page);
  },
  show: ({ page, site }, use) =>
    use(async (body) => {
      const script = '<script type="module" src="brownian-tree.js"></script>';
      await page.goto(site.addPage(`<!doctype html>${script}<body style="margin:0">${body}`));
      return page.locator("brownian-tree").first();
    }),
});

export { expect };

export function eventsOf(page: Page, type: string) {
  return page.evaluate((type) => probe.events.filter((event) => event.type === type), type);
}

/** Waits for the `nth` event of a type, counted from 1, and returns its detail. */
export async function eventOf(page: Page, type: string, nth = 1) {
  const found = await page.waitForFunction(
    ({ type, nth }) => probe.events.filter((event) => event.type === type)[nth - 1],
    { type, nth },
    { polling: 20 },
  );
  return (await found.jsonValue())?.detail;
}

export function stateOf(tree: Locator) {
  return tree.evaluate(({ count, link, fingerprint }: Tree) => ({ count, link, fingerprint }));
}

export function countOf(tree: Locator): Promise<number> {
  return tree.evaluate((element: Tree) => element.count);
}

export function setAttribute(tree: Locator, name: string, value: string): Promise<void> {
  return tree.evaluate((element, { name, value }) => element.setAttribute(name, value), {
    name,
    value,
  });
}

/** The frame callbacks and the calls into wasm that the page makes over the next few frames. */
export function workInFrames(page: Page, frames = 12) {
  return page.evaluate(async (frames) => {
    await nextFrame();
    const [callbacks, wasmCalls] = [probe.callbacks.length, probe.wasmCalls];
    for (let frame = 0; frame < frames; frame++) await nextFrame();
    return {
      callbacks: probe.callbacks.length - callbacks,
      wasmCalls: probe.wasmCalls - wasmCalls,
    };
  }, frames);
}

export async function expectRest(page: Page): Promise<void> {
  await expect.poll(() => workInFrames(page)).toEqual({ callbacks: 0, wasmCalls: 0 });
}

/** The canvas's size, its top left pixel, how many differ from that, and how many colours it has. */
export function pictureOf(tree: Locator) {
  return tree.evaluate((element) => {
    // The first is the one underneath, while another fades in. At first there is none.
    const canvas =
      element.shadowRoot?.querySelector("canvas") ??
      Object.assign(document.createElement("canvas"), { width: 0, height: 0 });
    const { width, height } = canvas;
    const image = width ? canvas.getContext("2d")?.getImageData(0, 0, width, height) : undefined;
    const pixels = new Uint32Array(image?.data.buffer ?? new ArrayBuffer(0));
    return {
      width,
      height,
      corner: [...(image?.data.slice(0, 4) ?? [])],
      painted: pixels.filter((pixel) => pixel !== pixels[0]).length,
      colors: new Set(pixels).size,
    };
  });
}
