// What the slow reader sees: pictures a second, and the longest wait, while things move.
import { readFileSync } from "node:fs";
import { encodeDrawing, initSync, presets } from "../../pkg/full/brownian_tree.js";
import { ROOT } from "../shell.mjs";
import { wasmGrowth } from "./browser.mjs";
import {
  DESKTOP,
  eventOf,
  forgetWork,
  growUnseen,
  longestTaskMs,
  MILLION,
  measure,
  SCRIPT,
  timeYardstick,
} from "./page.mjs";
import { rateOf, watchPictures } from "./pictures.mjs";

initSync({ module: readFileSync(`${ROOT}pkg/full/brownian_tree_bg.wasm`) });

/** The slow reader grows a million particles in this many seconds. */
const SLOW_SECONDS = 6;
/** How long a hand takes over one drag, there and back. */
const DRAG_MS = 3000;

export const SCREENS = {
  "1280×800": DESKTOP,
  "390×844@3": { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3 },
  "1440×900@2": { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 2 },
};

/** The pages that fill the screen with a tree. */
export const HOSTS = { element: "embed.html", studio: "index.html" };

export const PRESETS = JSON.parse(presets()).map(({ name }) => name);

/** The slow reader's `yardstickSeconds`, and the `seconds` that a million then really take. */
export async function calibrate() {
  let { yardstickSeconds } = await measure(async (page, site) => {
    const yardstick = await timeYardstick(page, site);
    const { seconds } = await growUnseen(page, site, MILLION);
    return { yardstickSeconds: (SLOW_SECONDS * yardstick) / seconds };
  });
  // The throttle has a cost of its own.
  for (let round = 1; ; round++) {
    const result = await wasmGrowth(MILLION, { yardstickSeconds });
    const error = result.seconds / SLOW_SECONDS;
    if (Math.abs(error - 1) < 0.1 || round === 5) return { yardstickSeconds, ...result };
    yardstickSeconds /= Math.sqrt(error);
  }
}

/** What the machine allows at best: a page that only blits a whole canvas, at ratio 1, in each frame. */
export function control(reader) {
  return watching(async (page, site) => {
    await page.goto(site.addPage("<canvas></canvas>"));
    const [start, end] = await page.evaluate(async (durationMs) => {
      const image = new ImageData(innerWidth, innerHeight);
      const canvas = Object.assign(document.querySelector("canvas"), {
        width: innerWidth,
        height: innerHeight,
      });
      probe.longTasks.length = 0;
      const start = await nextFrame();
      while (performance.now() < start + durationMs) {
        await new Promise((resolve) =>
          requestAnimationFrame(() => {
            image.data[0] = pictures.length % 256;
            resolve(
              canvas.getContext("2d").putImageData(image, 0, 0, 0, 0, innerWidth, innerHeight),
            );
          }),
        );
      }
      return [start, performance.now()];
    }, 2 * DRAG_MS);
    return figures(page, start, end);
  }, reader);
}

/** The same for a sharp picture: ready-made pixels that come on show at the screen's own ratio. */
export function sharpControl(reader) {
  return measure(async (page, site) => {
    await page.goto(site.addPage("<body>"));
    return page.evaluate(async () => {
      const [width, height] = [innerWidth, innerHeight].map((side) => side * devicePixelRatio);
      const image = new ImageData(width, height);
      image.data.fill(255);
      await new Promise((resolve) => setTimeout(resolve, 500));
      probe.longTasks.length = 0;
      const start = await nextFrame();
      const canvas = Object.assign(document.createElement("canvas"), { width, height });
      canvas.getContext("2d").putImageData(image, 0, 0);
      await nextFrame();
      document.body.append(canvas);
      for (const opacity of [0.3, 0.6, 1]) {
        canvas.style.cssText = `position:fixed;inset:0;width:100%;opacity:${opacity}`;
        await nextFrame();
      }
      const sharpAfterMs = performance.now() - start;
      await nextFrame();
      return { sharpAfterMs, longestTaskMs: Math.max(0, ...probe.longTasks) };
    });
  }, reader);
}

function watching(work, reader) {
  return measure(async (page, site) => {
    await page.addInitScript(watchPictures);
    return work(page, site);
  }, reader);
}

/** The pictures between two times, and the longest task since the probe was last cleared. */
async function figures(page, start, end) {
  const { width, ...rate } = rateOf(await page.evaluate(() => pictures), start, end);
  const ratio = width / page.viewportSize().width;
  return { ...rate, ratio, longestTaskMs: await longestTaskMs(page) };
}

/** From the first particle of the tree at `address` to the last. */
export function growing(address, reader) {
  return watching(async (page) => {
    await page.goto(address);
    const first = await eventOf(page, "progress");
    await forgetWork(page);
    await eventOf(page, "done");
    const last = await page.evaluate(() =>
      probe.events.findLast(({ type }) => type === "progress"),
    );
    return {
      ...(await figures(page, first.time, last.time)),
      seconds: (last.time - first.time) / 1000,
    };
  }, reader);
}

/** Runs in the page. Drags a slider, or else scrolls the page, to the far end and back, lap after lap. */
async function drag({ slider, least, lapMs, durationMs }) {
  const range = () => document.documentElement.scrollHeight - innerHeight;
  const isAtTop = slider && slider.value === slider.max;
  // The driver has just been at work in the page.
  await new Promise((resolve) => setTimeout(resolve, 500));
  probe.longTasks.length = 0;
  const start = await nextFrame();
  for (let time = start; time < start + durationMs; time = await nextFrame()) {
    const travel = 1 - Math.abs(1 - (2 * ((time - start) % lapMs)) / lapMs);
    if (slider) {
      const before = slider.value;
      slider.value = least + (slider.max - least) * (isAtTop ? 1 - travel : travel);
      if (slider.value !== before) slider.dispatchEvent(new Event("input"));
    } else {
      scrollTo(0, travel * range());
    }
  }
  return [start, performance.now()];
}

async function dragged(page, slider, lapMs = DRAG_MS, least = 0) {
  const [start, end] = await page.evaluate(drag, { slider, least, lapMs, durationMs: DRAG_MS });
  return figures(page, start, end);
}

async function openFinished(page, link) {
  await page.goto(`./?${link}&speed=max`);
  await eventOf(page, "done");
}

/** From navigation to the first particle: `{seconds, longestTaskMs}`. */
export function starting(host, reader) {
  return measure((page) => until(page, `${host}?seed=3`, "progress"), reader);
}

async function until(page, address, event) {
  await page.goto(address);
  const { time } = await eventOf(page, event);
  return { seconds: time / 1000, longestTaskMs: await longestTaskMs(page) };
}

export function scrubbing(link, reader) {
  return watching(async (page) => {
    await openFinished(page, link);
    return dragged(page, await page.getByRole("slider", { name: "Timeline" }).elementHandle());
  }, reader);
}

/** A finished tree that turns by itself, in an embed. */
export function spinning(link, reader) {
  return watching(async (page) => {
    await page.goto(`${HOSTS.element}?${link}&spin=30&speed=max`);
    await eventOf(page, "done");
    await page.waitForTimeout(1500);
    await forgetWork(page);
    const now = () => page.evaluate(() => performance.now());
    const start = await now();
    await page.waitForTimeout(DRAG_MS);
    return figures(page, start, await now());
  }, reader);
}

/** A sticky figure that fills the screen, scrolled through once its tree has grown. */
export function scrolling(link, reader) {
  const style = "position:sticky;top:0;height:100vh";
  const figure = `<brownian-tree scroll settings="${link}" style="${style}"></brownian-tree>`;
  return watching(async (page, site) => {
    await page.goto(
      site.addPage(`${SCRIPT}<body style="margin:0"><div style="height:400vh">${figure}</div>`),
    );
    await page.evaluate(() => scrollTo(0, 1e6));
    await eventOf(page, "done");
    await page.evaluate(() => scrollTo(0, 0));
    await page.waitForTimeout(1000);
    return dragged(page, undefined);
  }, reader);
}

/** Two embeds side by side, with one slider of the page's that sets the `at` of both. */
export function sliding(link, reader) {
  const figure = (more) =>
    `<brownian-tree settings="${link}&speed=max${more}" style="width:50%"></brownian-tree>`;
  const slider = `<input type="range" max="100000" value="100000"
    oninput="for (const tree of document.querySelectorAll('brownian-tree')) tree.at = this.value">`;
  return watching(async (page, site) => {
    const figures = `<div style="display:flex">${figure("")}${figure("&stickiness=0.5")}</div>`;
    await page.goto(site.addPage(`${SCRIPT}${figures}${slider}`));
    await page.waitForFunction(() => probe.events.filter(({ type }) => type === "done").length > 1);
    return dragged(page, await page.getByRole("slider").elementHandle());
  }, reader);
}

/** Drags a slider of the Look panel to and fro, fast enough to give it a new value in each frame. */
export function restyling(link, name, reader) {
  return watching(async (page) => {
    await openFinished(page, link);
    await page.getByRole("button", { name: "Look" }).click();
    await page.waitForTimeout(1500);
    const slider = await page.getByRole("slider", { name }).elementHandle();
    const stops = Number(await slider.getAttribute("max"));
    // The first stops of Glow are too faint to change a pixel.
    const least = name === "Glow" ? Math.ceil(stops / 3) : 0;
    return dragged(page, slider, (2000 * (stops - least)) / 60, least);
  }, reader);
}

/** Runs in the page. From the next press on, leads the pointer in a loop, and keeps the times as `lap`. */
function circleOnPress(durationMs) {
  const tree = document.querySelector("brownian-tree");
  async function circle() {
    probe.longTasks.length = 0;
    const start = performance.now();
    for (let time = start; time < start + durationMs; time = await nextFrame()) {
      const turn = (time - start) / 700;
      const clientX = innerWidth * (0.5 - 0.4 * Math.cos(turn));
      const clientY = innerHeight * (0.45 + 0.3 * Math.sin(turn));
      tree.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY, pointerId: 1 }));
    }
    return [start, performance.now()];
  }
  window.lap = new Promise((resolve) =>
    addEventListener("pointerdown", () => resolve(circle()), { once: true }),
  );
}

/** Circles beside a finished tree, which feeds a flat one and turns a solid one. */
export function circling(link, reader) {
  return watching(async (page) => {
    await openFinished(page, link);
    return circled(page);
  }, reader);
}

/** The same, on the bare root that the first screen's Paint starts. */
export function kaleidoscope(reader) {
  return watching(async (page) => {
    await page.goto("./");
    await page.getByRole("button", { name: "Paint" }).click();
    await page.waitForTimeout(1000);
    return circled(page);
  }, reader);
}

async function circled(page) {
  const { width, height } = page.viewportSize();
  await page.mouse.move(width * 0.1, height * 0.45);
  // The first frames are the dearest, so the clock starts with the press itself.
  await page.evaluate(circleOnPress, DRAG_MS);
  await page.mouse.down();
  const [start, end] = await page.evaluate(() => lap);
  return figures(page, start, end);
}

/** Runs in the page. Turns the wheel or moves the pointer once a frame, then waits for sharpness. */
async function gesture(kind) {
  const FRAMES = 45;
  const [x, y] = [innerWidth * 0.5, innerHeight * 0.45];
  const target = document.elementFromPoint(x, y);
  const at = { bubbles: true, cancelable: true, composed: true, clientX: x, clientY: y };
  const mouse = { ...at, pointerId: 1, pointerType: "mouse", isPrimary: true, buttons: 1 };
  const start = await nextFrame();
  let end = start;
  for (let frame = 1; frame <= FRAMES; frame++) {
    await nextFrame();
    const moved = { ...mouse, clientX: x + (innerWidth / 5) * (frame / FRAMES) };
    target.dispatchEvent(
      kind === "zoom"
        ? new WheelEvent("wheel", { ...at, deltaY: -8 })
        : new PointerEvent("pointermove", moved),
    );
    end = performance.now();
  }
  do await nextFrame();
  while (!isSharp() || performance.now() - end < 50);
  return { fps: (1000 * FRAMES) / (end - start), sharpAfterMs: performance.now() - end };
}

/** Pans the whole tree, then zooms in: the worse `{fps, sharpAfterMs, longestTaskMs}` of the two. */
export function navigating(link, reader) {
  return watching(async (page) => {
    await openFinished(page, link);
    await forgetWork(page);
    const { width, height } = page.viewportSize();
    await page.mouse.move(width * 0.5, height * 0.45);
    await page.keyboard.down("Shift");
    await page.mouse.down();
    const pan = await page.evaluate(gesture, "pan");
    await page.mouse.up();
    const zoom = await page.evaluate(gesture, "zoom");
    return {
      fps: Math.min(pan.fps, zoom.fps),
      sharpAfterMs: Math.max(pan.sharpAfterMs, zoom.sharpAfterMs),
      longestTaskMs: await longestTaskMs(page),
    };
  }, reader);
}

/** The engine's longest call while a link plays for a while, and then while it is paused. */
export function playingAndPausing(link, reader) {
  return measure(async (page) => {
    await page.goto(`${HOSTS.element}?${link}`);
    await eventOf(page, "ready");
    await page.waitForTimeout(DRAG_MS);
    await page.evaluate(() => document.querySelector("brownian-tree").pause());
    await page.waitForTimeout(DRAG_MS);
    return { longestCallMs: await page.evaluate(() => probe.longestCallMs) };
  }, reader);
}

/** From navigation to the finished picture of the largest solid drawing: `{seconds, longestTaskMs}`. */
export function planting(host, reader) {
  const SIDE = 2048;
  const drawing = encodeDrawing(SIDE, SIDE, new Uint8Array(SIDE * SIDE).fill(1));
  const link = `seed=1&particles=1000&speed=max&root=drawing&drawing=${drawing}`;
  return measure((page) => until(page, `${host}?${link}`, "done"), reader);
}
