// Measurements of dist/ in Chromium. Each starts a fresh browser, so none warms another's caches.
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../chromium.mjs";
import { installProbe } from "../probe.mjs";
import { serve } from "../serve.mjs";

const VIEWPORT = { width: 1280, height: 800 };
const MILLION = "seed=1&particles=1000000";
const TIMEOUT_MS = 600_000;
const SCRIPT = '<!doctype html><script type="module" src="brownian-tree.js"></script>';

async function measure(work) {
  const site = await serve();
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ viewport: VIEWPORT, baseURL: site.url });
    page.setDefaultTimeout(TIMEOUT_MS);
    await page.addInitScript(installProbe);
    return await work(page, site);
  } finally {
    await browser.close();
    site.close();
  }
}

/** Waits for a tree's event, without frame callbacks of its own, and returns its record. */
async function eventOf(page, wanted) {
  const found = await page.waitForFunction(
    (wanted) => probe.events.find(({ type }) => type === wanted || type === "error"),
    wanted,
    { polling: 200 },
  );
  const event = await found.jsonValue();
  if (event.type === "error") throw new Error(event.detail.message);
  return event;
}

/** Percentiles of the time that each frame's callbacks took together, and the long tasks. */
async function frameStatistics(page) {
  const { callbacks, longTasks } = await page.evaluate(() => ({
    callbacks: probe.callbacks,
    longTasks: probe.longTasks,
  }));
  const frames = new Map();
  for (const { time, work } of callbacks) frames.set(time, (frames.get(time) ?? 0) + work);
  const work = [...frames.values()].sort((a, b) => a - b);
  const percentile = (share) => work[Math.ceil(share * work.length) - 1];
  return {
    frames: work.length,
    medianMs: percentile(0.5),
    p99Ms: percentile(0.99),
    maxMs: percentile(1),
    longTasks: longTasks.length,
    longestTaskMs: Math.max(0, ...longTasks),
  };
}

function forgetFrames(page) {
  return page.evaluate(() => {
    probe.callbacks.length = probe.longTasks.length = 0;
  });
}

/** Growth with no drawing: `{seconds, count, fingerprint, memoryMiB}`. Wasm memory never shrinks, so its size is the peak. */
export function wasmGrowth(link = MILLION) {
  return measure(async (page, site) => {
    await page.goto(site.addPage(`${SCRIPT}<brownian-tree hidden paused></brownian-tree>`));
    await eventOf(page, "ready");
    return page.evaluate((link) => {
      const tree = document.querySelector("brownian-tree");
      const start = performance.now();
      tree.setAttribute("settings", link);
      tree.step(Number.POSITIVE_INFINITY);
      const seconds = (performance.now() - start) / 1000;
      const failure = probe.events.find(({ type }) => type === "error");
      if (failure) throw new Error(failure.detail.message);
      const memoryMiB = probe.memories[0].buffer.byteLength / 2 ** 20;
      return { seconds, count: tree.count, fingerprint: tree.fingerprint, memoryMiB };
    }, link);
  });
}

/** From navigation to the finished tree on the page's canvas, at `speed=max`: `{seconds, longestTaskMs}`. */
export function navigationToFinished(link = MILLION) {
  return measure(async (page) => {
    await page.goto(`./?speed=max&${link}`);
    const { time } = await eventOf(page, "done");
    const { longestTaskMs } = await frameStatistics(page);
    return { seconds: time / 1000, longestTaskMs };
  });
}

/** The page's main thread from `ready` to `done` at `speed=auto`: `{seconds, frames, medianMs, p99Ms, maxMs, longTasks, longestTaskMs}`. */
export function framesWhileGrowing(link = MILLION) {
  return measure(async (page) => {
    await page.goto(`./?${link}`);
    const ready = await eventOf(page, "ready");
    await forgetFrames(page);
    const done = await eventOf(page, "done");
    return { seconds: (done.time - ready.time) / 1000, ...(await frameStatistics(page)) };
  });
}

/** The page's frame callbacks in one second of rest: `{finished, paused}`. */
export function framesAtRest() {
  const SETTLE_MS = 2000;
  async function callbacksInASecond(page) {
    await page.waitForTimeout(SETTLE_MS);
    await forgetFrames(page);
    await page.waitForTimeout(1000);
    return page.evaluate(() => probe.callbacks.length);
  }
  return measure(async (page) => {
    await page.goto("./?seed=1&particles=20000&speed=max");
    await eventOf(page, "done");
    const finished = await callbacksInASecond(page);
    await page.goto(`./?${MILLION}`);
    await eventOf(page, "progress");
    await page.evaluate(() => document.querySelector("brownian-tree").pause());
    return { finished, paused: await callbacksInASecond(page) };
  });
}

/** Loading an article of 20 embeds and scrolling to its end: `{started, frames, medianMs, p99Ms, maxMs, longTasks, longestTaskMs}`. */
export function scrollingEmbeds() {
  const SCROLL_MS = 8000;
  const presets = ["tree", "classic", "drip", "swarm", "grove", "ring", "frame"];
  const embeds = Array.from({ length: 20 }, (_, i) => {
    const settings = `preset=${presets[i % presets.length]}&seed=${i}`;
    return `<brownian-tree id="tree${i}" settings="${settings}" controls loop></brownian-tree>`;
  });
  const layout = "display:grid;grid-template-columns:1fr 1fr;gap:60px 20px";
  return measure(async (page, site) => {
    await page.goto(site.addPage(`${SCRIPT}<body style="${layout}">${embeds.join("")}`));
    const started = await page.evaluate(async (duration) => {
      const start = await nextFrame();
      for (let share = 0; share < 1; share = ((await nextFrame()) - start) / duration) {
        scrollTo(0, share * (document.documentElement.scrollHeight - innerHeight));
      }
      return [...document.querySelectorAll("brownian-tree")].filter((tree) => tree.count).length;
    }, SCROLL_MS);
    return { started, ...(await frameStatistics(page)) };
  });
}

/** Moves the wheel or the pointer once a frame; returns the rate of frames and of fresh pictures. */
async function frameRate(page, gesture) {
  return page.evaluate(async (gesture) => {
    const FRAMES = 180;
    const [x, y] = [innerWidth * 0.55, innerHeight * 0.45];
    const target = document.elementFromPoint(x, y);
    const at = { bubbles: true, cancelable: true, composed: true, clientX: x, clientY: y };
    const mouse = { ...at, pointerId: 1, pointerType: "mouse", isPrimary: true, buttons: 1 };
    let pictures = 0;
    const { putImageData } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
      pictures++;
      putImageData.apply(this, args);
    };
    const start = await nextFrame();
    let now = start;
    for (let frame = 0; frame < FRAMES; frame++) {
      if (gesture === "zoom") {
        const deltaY = frame < FRAMES / 2 ? -30 : 30;
        target.dispatchEvent(new WheelEvent("wheel", { ...at, deltaY }));
      } else {
        const clientX = x + 200 * Math.sin((frame / FRAMES) * 4 * Math.PI);
        target.dispatchEvent(new PointerEvent("pointermove", { ...mouse, clientX }));
      }
      now = await nextFrame();
    }
    CanvasRenderingContext2D.prototype.putImageData = putImageData;
    if (pictures === 0) throw new Error(`The page did not ${gesture}.`);
    const seconds = (now - start) / 1000;
    return { fps: FRAMES / seconds, redrawsPerSecond: pictures / seconds };
  }, gesture);
}

/**
 * Zooming from the whole tree to single discs and back, then dragging the whole tree:
 * `{zoom, pan}`, each `{fps, redrawsPerSecond}`. Between redraws the last picture is moved.
 */
export function zoomAndPan(link = MILLION) {
  return measure(async (page) => {
    await page.goto(`./?speed=max&${link}`);
    await eventOf(page, "done");
    const zoom = await frameRate(page, "zoom");
    await page.mouse.move(VIEWPORT.width * 0.55, VIEWPORT.height * 0.45);
    await page.mouse.down();
    const pan = await frameRate(page, "pan");
    await page.mouse.up();
    return { zoom, pan };
  });
}
