// What a script and a style sheet can do with the element.
import { command, nativeSummary } from "../node/command";
import { digestOf } from "./support/pixels";
import {
  countOf,
  eventOf,
  eventsOf,
  expect,
  expectRest,
  pictureOf,
  setAttribute,
  stateOf,
  test,
} from "./support/trees";

const SMALL = "seed=7&particles=2000&speed=max";
const figure = (attributes = "", style = "") =>
  `<brownian-tree settings="${SMALL}" ${attributes} style="width:400px;${style}"></brownian-tree>`;

for (const reducedMotion of ["no-preference", "reduce"] as const) {
  test(`at and view glide unless motion is reduced: ${reducedMotion}`, async ({ page, show }) => {
    await page.emulateMedia({ reducedMotion });
    const tree = await show(figure('at="1500"'));
    await expect.poll(() => countOf(tree)).toBe(1500);
    await expectRest(page);
    const [counts, widths] = await tree.evaluate(async (element) => {
      const width = () => Math.round(element.toTree(400, 0).x - element.toTree(0, 0).x);
      const [counts, widths] = [new Set([element.count]), new Set([width()])];
      Object.assign(element, { at: 200, view: "5,5,20" });
      while (element.count !== 200 || width() !== 20) {
        await nextFrame();
        counts.add(element.count);
        widths.add(width());
      }
      return [counts.size, widths.size];
    });
    if (reducedMotion === "reduce") expect([counts, widths]).toEqual([2, 2]);
    else expect(Math.min(counts, widths)).toBeGreaterThan(3);
    await tree.evaluate((element) => element.play());
    await eventOf(page, "done");
    await expect.poll(async () => (await stateOf(tree)).link).not.toContain("at=");
  });
}

test("at full speed, one finished tree is swapped for the next with nothing between", async ({
  page,
  show,
}) => {
  // However slow this machine is, a small tree then takes no time.
  const tree = await show(
    `<script>let time = 0; performance.now = () => (time += 0.5)</script>${figure()}`,
  );
  await eventOf(page, "done");
  await expectRest(page);
  for (const [key, value] of [
    ["stickiness", "0.1"],
    ["particles", "6000"],
    ["particles", "1000"],
  ]) {
    const before = await digestOf(tree.locator("canvas"));
    const frames = await tree.evaluate(
      async (element, [key, value]) => {
        const [frames, done] = [
          [],
          () => probe.events.filter(({ type }) => type === "done").length,
        ];
        const first = element.shadowRoot.querySelector("canvas").toDataURL();
        element.setAttribute(key, value);
        for (const before = done(); done() === before; ) {
          await nextFrame();
          const canvas = element.shadowRoot.querySelector("canvas");
          frames.push(!canvas ? "blank" : canvas.toDataURL() === first ? "old" : element.count);
        }
        return [...new Set(frames)].filter((frame) => frame !== "old");
      },
      [key, value],
    );
    expect(frames).toEqual([await countOf(tree)]);
    await expectRest(page);
    expect(await digestOf(tree.locator("canvas"))).not.toEqual(before);
  }
});

for (const [keys, columns] of [
  ["root=ring&radius=6", [2, 3]],
  ["dimensions=3", [2, 3, 5]],
] as const) {
  test(`with ${keys} it gives the command's CSV and JSON for the particles on show`, async ({
    page,
    show,
  }) => {
    const tree = await show(`<brownian-tree settings="${SMALL}&${keys}"></brownian-tree>`);
    await eventOf(page, "done");
    for (const at of ["end", "700"]) {
      await setAttribute(tree, "at", at);
      await expect.poll(() => countOf(tree)).toBe(Number(at) || 2000);
      const { link } = await stateOf(tree);
      const rows = command(link, "--format=csv")
        .toString()
        .trim()
        .split("\n")
        .slice(1)
        .map((row) => row.split(","));
      expect(
        await tree.evaluate((element) => [
          [...element.positions()],
          [...element.parents()],
          element.measure(),
        ]),
      ).toEqual([
        rows.flatMap((row) => columns.map((column) => Number(row[column]))),
        rows.map((row) => Number(row[1] || -1)),
        nativeSummary(link),
      ]);
    }
  });
}

test("toTree and toClient undo each other, under a transform and on a scrolled page", async ({
  page,
  show,
}) => {
  const tree = await show(
    `<div style="height:200vh;padding:100px;scale:1.5;transform-origin:0 0">${figure('view="10,-5,80"')}</div>`,
  );
  await eventOf(page, "done");
  await page.evaluate(() => scrollTo(0, 50));
  await expectRest(page);
  const seen = await tree.evaluate((element) => [
    element.toClient(10, -5),
    element.toTree(150, 100),
  ]);
  const near = (x: number, y: number) => ({ x: expect.closeTo(x, 3), y: expect.closeTo(y, 3) });
  expect(seen).toEqual([near(450, 325), near(-30, -35)]);
});

test("colours follow a class, an attribute and any other rule, and a wrong one keeps the last @quick", async ({
  page,
  show,
}) => {
  const warnings: string[] = [];
  page.on("console", (message) => warnings.push(message.text()));
  const tree = await show(`<style>
      .dark { color: rgb(250 240 230); --tree-palette: currentColor oklch(62.8% 0.25768 29.234); --tree-background: #102030 }
      [data-theme] brownian-tree { --tree-palette: hsl(120 100% 50%), rgb(255 255 255 / 50%); --tree-background: black }
      input:checked ~ brownian-tree { --tree-palette: blue, red }
      .wrong brownian-tree { --tree-palette: red, bleu !important }
    </style><input type="checkbox">${figure()}`);
  await eventOf(page, "done");
  const { fingerprint } = await stateOf(tree);
  const expectKeys = (keys: string) =>
    expect.poll(async () => (await stateOf(tree)).link).toContain(keys);
  await page.evaluate(() => document.documentElement.classList.add("dark"));
  await expectKeys("palette=faf0e6-ff0000&background=102030");
  await expect.poll(async () => (await pictureOf(tree)).corner).toEqual([16, 32, 48, 255]);
  await page.evaluate(() => document.body.setAttribute("data-theme", "green"));
  await expectKeys("palette=00ff00-808080&background=");
  await page.getByRole("checkbox").check();
  await expectKeys("palette=0000ff-ff0000");
  await expectRest(page);
  const before = await digestOf(tree.locator("canvas"));
  await page.evaluate(() => document.body.classList.add("wrong"));
  await expect.poll(() => warnings.join()).toContain("--tree-palette: red, bleu was ignored");
  await expectRest(page);
  expect(await digestOf(tree.locator("canvas"))).toEqual(before);
  expect((await stateOf(tree)).fingerprint).toBe(fingerprint);
  expect(await eventsOf(page, "error")).toEqual([]);
});

test("stretch keeps a box's area, and regrows it for another shape but not for an address bar @quick", async ({
  page,
  show,
}) => {
  await page.setViewportSize({ width: 400, height: 700 });
  const box = "world=box&cols=100&rows=70&launch=anywhere&particles=500&speed=max&seed=1";
  const tree = await show(
    `<brownian-tree settings="${box}" stretch style="height:100vh"></brownian-tree>`,
  );
  expect((await eventOf(page, "ready")).link).toContain("cols=63&rows=112");
  await eventOf(page, "done");
  const before = await stateOf(tree);
  await page.setViewportSize({ width: 400, height: 790 });
  await expect.poll(async () => (await pictureOf(tree)).height).toBe(790);
  await expectRest(page);
  expect(await stateOf(tree)).toEqual(before);
  expect(await tree.evaluate((element) => element.toClient(0, -0.5).y)).toBeCloseTo(0);

  await page.setViewportSize({ width: 700, height: 400 });
  const { link } = await eventOf(page, "ready", 2);
  expect(link).toContain("cols=111&rows=64");
  await expect
    .poll(async () => (await stateOf(tree)).fingerprint)
    .toBe(nativeSummary(link).fingerprint);
});

test("an embed that uses none of this has no more parts, and no listener that could hold up a scroll", async ({
  page,
  show,
}) => {
  await page.addInitScript(() => {
    const { addEventListener } = EventTarget.prototype;
    EventTarget.prototype.addEventListener = function (type, ...rest) {
      window.listened = [...(window.listened ?? []), this.getRootNode?.().host && type];
      addEventListener.call(this, type, ...rest);
    };
  });
  const tree = await show(figure());
  await eventOf(page, "done");
  await expectRest(page);
  await expect(tree.locator(".hint, .ring, .probe, [tabindex]")).toHaveCount(0);
  expect(await page.evaluate(() => listened.filter((type) => /touch|wheel/.test(type)))).toEqual(
    [],
  );
});
