// dist/ in a fresh Chromium for each measurement, so that none warms another's caches.
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../chromium.mjs";
import { installProbe } from "../probe.mjs";
import { serve } from "../serve.mjs";

const TIMEOUT_MS = 600_000;

export const MILLION = "seed=1&particles=1000000";
export const SCRIPT = '<!doctype html><script type="module" src="brownian-tree.js"></script>';
export const DESKTOP = { viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1 };

/** A tree that takes a moment, by which to tell how fast the processor is just now. */
const YARDSTICK = "seed=1&particles=100000";

/** Growth with no drawing: `{seconds, count, fingerprint, memoryMiB}`. Wasm memory never shrinks, so its size is the peak. */
export async function growUnseen(page, site, link) {
  if (!page.url().startsWith(site.url)) {
    await page.goto(site.addPage(`${SCRIPT}<brownian-tree hidden paused></brownian-tree>`));
    await eventOf(page, "ready");
  }
  return page.evaluate((link) => {
    const tree = document.querySelector("brownian-tree");
    const start = performance.now();
    tree.setAttribute("settings", link);
    tree.restart();
    tree.step(Number.POSITIVE_INFINITY);
    const seconds = (performance.now() - start) / 1000;
    const failure = probe.events.find(({ type }) => type === "error");
    if (failure) throw new Error(failure.detail.message);
    const memoryMiB = probe.memories[0].buffer.byteLength / 2 ** 20;
    return { seconds, count: tree.count, fingerprint: tree.fingerprint, memoryMiB };
  }, link);
}

async function throttle(page, rate) {
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setCPUThrottlingRate", { rate });
}

/**
 * Runs `work(page, site)` on a `screen`. With `yardstickSeconds`, the processor is first slowed until
 * the yardstick takes that long: a shared machine's speed can halve from one minute to the next.
 */
export async function measure(work, { screen = DESKTOP, layout = "full", yardstickSeconds } = {}) {
  const site = await serve();
  const browser = await chromium.launch(chromiumOptions());
  async function open() {
    const page = await browser.newPage({ ...screen, baseURL: site.url });
    page.setDefaultTimeout(TIMEOUT_MS);
    await page.addInitScript(installProbe);
    await page.addInitScript((name) => localStorage.setItem("brownian-tree-layout", name), layout);
    return page;
  }
  try {
    let rate = 1;
    if (yardstickSeconds) {
      const trial = await open();
      rate = Math.max(1, yardstickSeconds / (await timeYardstick(trial, site)));
      await trial.close();
    }
    const page = await open();
    await throttle(page, rate);
    return { ...(await work(page, site)), throttle: rate };
  } finally {
    await browser.close();
    site.close();
  }
}

/** The mean of a few runs, after one that warms the compiler up. */
export async function timeYardstick(page, site) {
  const times = [];
  for (let run = 0; run < 4; run++) times.push((await growUnseen(page, site, YARDSTICK)).seconds);
  return (times[1] + times[2] + times[3]) / 3;
}

/** Waits for a tree's event, without frame callbacks of its own, and returns its record. */
export async function eventOf(page, wanted) {
  // Playwright's own way to wait would put a large script into the page that is being timed.
  const event = await page.evaluate(async (wanted) => {
    for (;;) {
      const found = probe.events.find(({ type }) => type === wanted || type === "error");
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }, wanted);
  if (event.type === "error") throw new Error(event.detail.message);
  return event;
}

/** Clears the probe's frame callbacks and long tasks. */
export function forgetWork(page) {
  return page.evaluate(() => {
    probe.callbacks.length = probe.longTasks.length = 0;
  });
}

/** The longest task since then, or 0 if none took over 50 ms. */
export function longestTaskMs(page) {
  return page.evaluate(() => Math.max(0, ...probe.longTasks));
}
