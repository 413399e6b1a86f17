// Measurements of dist/ in Chromium.
import { eventOf, forgetWork, growUnseen, MILLION, measure, SCRIPT } from "./page.mjs";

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
    medianMs: percentile(0.5),
    p99Ms: percentile(0.99),
    longTasks: longTasks.length,
    longestTaskMs: Math.max(0, ...longTasks),
  };
}

export function wasmGrowth(link = MILLION, reader = {}) {
  return measure((page, site) => growUnseen(page, site, link), reader);
}

/** From navigation to the finished tree on the page's canvas, at `speed=max`: `{seconds}`. */
export function navigationToFinished(link = MILLION) {
  return measure(async (page) => {
    await page.goto(`./?speed=max&${link}`);
    const { time } = await eventOf(page, "done");
    return { seconds: time / 1000 };
  });
}

/** The page's main thread from `ready` to `done` at `speed=auto`, as `frameStatistics`. */
export function framesWhileGrowing(link = MILLION) {
  return measure(async (page) => {
    await page.goto(`./?${link}`);
    await eventOf(page, "ready");
    await forgetWork(page);
    await eventOf(page, "done");
    return frameStatistics(page);
  });
}

/** The page's frame callbacks in one second of rest: `{finished, paused}`. */
export function framesAtRest() {
  const SETTLE_MS = 2000;
  async function callbacksInASecond(page) {
    await page.waitForTimeout(SETTLE_MS);
    await forgetWork(page);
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

/** Loading an article of 20 embeds and scrolling to its end: `fps`, and `frameStatistics`. */
export function scrollingEmbeds(reader) {
  const SCROLL_MS = 8000;
  const presets = ["tree", "classic", "drip", "swarm", "grove", "ring", "frame"];
  const embeds = Array.from({ length: 20 }, (_, i) => {
    const settings = `preset=${presets[i % presets.length]}&seed=${i}`;
    return `<brownian-tree id="tree${i}" settings="${settings}" controls loop></brownian-tree>`;
  });
  const layout = "display:grid;grid-template-columns:1fr 1fr;gap:60px 20px";
  return measure(async (page, site) => {
    await page.goto(site.addPage(`${SCRIPT}<body style="${layout}">${embeds.join("")}`));
    const fps = await page.evaluate(async (duration) => {
      const start = await nextFrame();
      let frames = 0;
      for (let share = 0; share < 1; share = ((await nextFrame()) - start) / duration) {
        scrollTo(0, share * (document.documentElement.scrollHeight - innerHeight));
        frames++;
      }
      return (1000 * frames) / duration;
    }, SCROLL_MS);
    return { fps, ...(await frameStatistics(page)) };
  }, reader);
}
