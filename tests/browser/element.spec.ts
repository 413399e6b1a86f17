// The element's methods, events and attributes.
import AxeBuilder from "@axe-core/playwright";
import { nativeSummary } from "../node/command";
import {
  countOf,
  eventOf,
  eventsOf,
  expect,
  expectRest,
  pictureOf,
  setAttribute,
  stateOf,
  type Tree,
  test,
} from "./support/trees";

const SMALL = "seed=7&particles=2000&speed=max";

test("grows, draws, reports each stage and then rests @quick", async ({ page, show }) => {
  const tree = await show(`<brownian-tree settings="${SMALL}"></brownian-tree>`);
  expect(await eventOf(page, "done")).toEqual({ count: 2000, ended: "count" });
  const { link, count, fingerprint } = nativeSummary(SMALL);
  expect(await stateOf(tree)).toEqual({ link, count, fingerprint });
  expect(await eventOf(page, "ready")).toEqual({ link, warnings: [] });
  expect((await eventsOf(page, "progress")).at(-1)?.detail).toEqual({ count, particles: count });
  expect((await pictureOf(tree)).painted).toBeGreaterThan(10_000);
  await expectRest(page);
  expect(await eventsOf(page, "done")).toHaveLength(1);
});

test("paused, step, play, pause and restart @quick", async ({ page, show }) => {
  const tree = await show("<brownian-tree paused></brownian-tree>");
  const { link } = await eventOf(page, "ready");
  await expectRest(page);
  expect(await countOf(tree)).toBe(0);
  expect(await tree.evaluate((element: Tree) => element.step(500))).toBe(500);
  const stepped = await stateOf(tree);

  await tree.evaluate((element: Tree) => element.play());
  await expect.poll(() => countOf(tree)).toBeGreaterThan(600);
  await tree.evaluate((element: Tree) => element.pause());
  await expect(tree).toHaveAttribute("paused");
  await expectRest(page);

  await tree.evaluate((element: Tree) => {
    element.restart();
    element.step(500);
  });
  expect(await stateOf(tree)).toEqual({ ...stepped, link });
  await expect(tree.evaluate((element: Tree) => element.step(-1))).rejects.toThrow("not -1");
});

test("a number for speed is particles a second, at any frame rate", async ({ page, show }) => {
  for (const frameMs of [8, 40]) {
    const tree = await show(`<script>
        let time = 0;
        const request = requestAnimationFrame;
        requestAnimationFrame = (callback) => request(() => callback(window.clock = time += ${frameMs}));
        addEventListener("done", () => (window.took = clock));
        addEventListener("progress", ({ detail }) => (window.counts ??= []).push([clock, detail.count]));
      </script><brownian-tree seed="1" particles="40" speed="100"></brownian-tree>`);
    await eventOf(page, "done");
    const counts: [number, number][] = await tree.evaluate(() => Reflect.get(window, "counts"));
    // The picture's first frames may come before growth starts.
    const [[firstTime, first] = [0, 0]] = counts;
    const [lastTime, last] = counts.at(-2) ?? [0, 0];
    expect(Math.abs(last - first - (lastTime - firstTime) / 10)).toBeLessThanOrEqual(4);
    expect(last - first).toBeGreaterThan(20);
  }
});

test("an attribute overrides settings, and changing it takes effect @quick", async ({
  page,
  show,
}) => {
  const tree = await show(`<brownian-tree settings="${SMALL}" seed="8"></brownian-tree>`);
  const grows = async (round: number, link: string) => {
    await eventOf(page, "done", round);
    expect((await stateOf(tree)).fingerprint).toBe(nativeSummary(link).fingerprint);
  };
  await grows(1, "seed=8&particles=2000");
  await tree.evaluate((element) => element.removeAttribute("seed"));
  await grows(2, SMALL);
  await setAttribute(tree, "particles", "3000");
  await grows(3, "seed=7&particles=3000");
  await setAttribute(tree, "settings", "preset=classic&seed=2&speed=max");
  await grows(4, "preset=classic&seed=2&particles=3000");
});

test("a view key repaints a seedless tree and keeps it", async ({ page, show }) => {
  const tree = await show('<brownian-tree particles="2000" speed="max"></brownian-tree>');
  await eventOf(page, "done");
  const { fingerprint } = await stateOf(tree);
  await setAttribute(tree, "background", "102030");
  await expect.poll(async () => (await pictureOf(tree)).corner).toEqual([16, 32, 48, 255]);
  await setAttribute(tree, "settings", "color=branch");
  expect((await eventOf(page, "ready", 3)).link).toContain("color=branch");
  await expectRest(page);
  expect(await stateOf(tree)).toMatchObject({ count: 2000, fingerprint });
  expect(await eventsOf(page, "done")).toHaveLength(1);
});

test("alt names the picture, as text @quick", async ({ page, show }) => {
  const tree = await show(`<brownian-tree settings="${SMALL}"></brownian-tree>`);
  await expect(page.getByRole("img", { name: "A Brownian tree" })).toBeVisible();
  await setAttribute(tree, "alt", "<b>Frost</b>");
  await expect(page.getByRole("img", { name: "<b>Frost</b>", exact: true })).toBeVisible();
  await setAttribute(tree, "alt", "");
  await expect(page.getByRole("img")).toHaveCount(0);
});

test("controls work by keyboard and lead to the full page @quick", async ({ page, site, show }) => {
  const tree = await show('<brownian-tree seed="7" speed="50"></brownian-tree>');
  const { link } = await eventOf(page, "ready");
  await expect(page.getByRole("button")).toHaveCount(0);
  await setAttribute(tree, "controls", "");
  await eventOf(page, "progress");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Pause" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Play" })).toBeFocused();
  await expectRest(page);
  await tree.evaluate((element: Tree) => element.step(50_000));
  await page.getByRole("button", { name: "Restart" }).click();
  await expect(page.getByRole("button", { name: "Pause" })).toBeVisible();
  expect(await countOf(tree)).toBeLessThan(50_000);

  const open = page.getByRole("link", { name: "Open in the full page" });
  await expect(open).toHaveAttribute("href", `${site.url}?${link}`);
  expect((await new AxeBuilder({ page }).include("brownian-tree").analyze()).violations).toEqual(
    [],
  );
  await setAttribute(tree, "page", "/studio/");
  await expect(open).toHaveAttribute("href", new URL(`/studio/?${link}`, site.url).href);
  await setAttribute(tree, "page", "javascript:alert(1)");
  await expect(open).toHaveCount(0);
});

test("loop derives each round's seed from the first", async ({ page, show }) => {
  const tree = await show(`<brownian-tree settings="${SMALL}" loop></brownian-tree>`);
  await eventOf(page, "done", 2);
  await tree.evaluate((element: Tree) => element.pause());
  const links = (await eventsOf(page, "ready")).map(({ detail }) => detail.link);
  expect(links.slice(0, 2).map((link) => new URLSearchParams(link).get("seed"))).toEqual([
    "7",
    "7-2",
  ]);
  const { link, fingerprint } = await stateOf(tree);
  expect(fingerprint).toBe(nativeSummary(link).fingerprint);
  await setAttribute(tree, "color", "depth");
  expect((await stateOf(tree)).fingerprint).toBe(fingerprint);
});

test("scroll follows the reader both ways @quick", async ({ page, show }) => {
  const tree = await show(`<div style="height:1000px"></div>
    <brownian-tree scroll seed="7" particles="5000" style="height:400px"></brownian-tree>
    <div style="height:2000px"></div>`);
  const scrollTo = (top: number) => page.evaluate((top) => window.scrollTo(0, top), top);
  await scrollTo(700);
  await expect.poll(() => countOf(tree)).toBeGreaterThan(0);
  await expectRest(page);
  const [part, { painted }] = [await countOf(tree), await pictureOf(tree)];
  expect(part).toBeLessThan(2500);
  expect(await eventsOf(page, "done")).toEqual([]);
  await scrollTo(1000);
  expect(await eventOf(page, "done")).toEqual({ count: 5000, ended: "count" });
  expect((await pictureOf(tree)).painted).not.toBe(painted);
  await scrollTo(700);
  await expect.poll(() => countOf(tree)).toBe(part);
});

test("scroll finishes a tree at the foot of a page or of a scrolling box", async ({
  page,
  show,
}) => {
  const tail = `<div style="height:1500px"></div>
    <brownian-tree scroll seed="7" particles="900" style="height:200px"></brownian-tree>`;
  for (const body of [tail, `<div style="height:500px;overflow:auto">${tail}</div>`]) {
    const tree = await show(body);
    await tree.evaluate((element) => element.scrollIntoView());
    expect((await eventOf(page, "done")).count).toBe(900);
  }
});

test("with reduced motion only the finished tree is drawn", async ({ page, show }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const tree = await show(`<script>
      const { putImageData } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.putImageData = function (...args) {
        (window.drawnAt ??= []).push(document.querySelector("brownian-tree").count);
        putImageData.apply(this, args);
      };
    </script><brownian-tree seed="7" particles="200000" speed="1" loop></brownian-tree>`);
  expect((await eventOf(page, "done")).count).toBe(200_000);
  await expectRest(page);
  expect(await page.evaluate(() => [...new Set(Reflect.get(window, "drawnAt"))])).toEqual([
    200_000,
  ]);
  expect(await tree.evaluate((element) => element.shadowRoot?.getAnimations().length)).toBe(0);
});

test("with reduced motion, a reader who presses play gets round after round", async ({
  page,
  show,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await show('<brownian-tree seed="7" particles="200" speed="1000" loop controls></brownian-tree>');
  await eventOf(page, "done");
  await page.getByRole("button", { name: "Play" }).click();
  expect((await eventOf(page, "ready", 4)).link).toContain("seed=7-3");
});

test("speed=walk moves a walker between freezes, and grows the same tree", async ({
  page,
  show,
}) => {
  const link = "preset=drip&seed=7&particles=4&radius=12";
  const tree = await show(`<brownian-tree settings="${link}" speed="walk"></brownian-tree>`);
  await eventOf(page, "done");
  expect(await page.evaluate(() => probe.callbacks.length)).toBeGreaterThan(4);
  expect((await stateOf(tree)).fingerprint).toBe(nativeSummary(link).fingerprint);
  await expectRest(page);
});

test("words give a tree its text for screen readers, unless it has an alt", async ({
  page,
  show,
}) => {
  const tree = await show(`<brownian-tree particles="9" words="Tom &amp; <Jerry>">`);
  await expect(page.getByRole("img", { name: "“Tom & <Jerry>”, grown as" })).toBeVisible();
  await tree.evaluate((tree) => tree.setAttribute("alt", "A cartoon"));
  await expect(page.getByRole("img", { name: "A cartoon" })).toBeVisible();
});
