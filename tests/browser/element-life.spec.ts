// The element as a guest: it works only when seen, shares, and leaves nothing behind.
import { nativeSummary } from "../node/command";
import {
  countOf,
  eventOf,
  expect,
  expectRest,
  pictureOf,
  stateOf,
  type Tree,
  test,
  workInFrames,
} from "./support/trees";

const ENDLESS = "seed=1&particles=20000000";

for (const speed of ["auto", "max"]) {
  test(`speed=${speed} works only on screen and in a shown tab`, async ({ page, show }) => {
    const tree = await show(`<div style="height:3000px"></div>
      <brownian-tree settings="${ENDLESS}" speed="${speed}" style="width:300px"></brownian-tree>`);
    const expectGrowth = async () => {
      const before = await countOf(tree);
      await expect.poll(() => countOf(tree)).toBeGreaterThan(before);
    };
    // Headless browsers have no tabs to hide.
    const hideTab = (value: boolean) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, value);

    await eventOf(page, "ready");
    await expectRest(page);
    expect(await page.evaluate(() => probe.wasmCalls)).toBe(0);
    await tree.evaluate((element) => element.scrollIntoView());
    await expectGrowth();
    await hideTab(true);
    await expectRest(page);
    await hideTab(false);
    await expectGrowth();
    await page.evaluate(() => scrollTo(0, 0));
    await expectRest(page);
    expect(await countOf(tree)).toBeLessThan(20_000_000);
  });
}

test("all trees share one wasm instance and one callback a frame", async ({ page, show }) => {
  const tree = '<brownian-tree particles="1000000" speed="100000000"></brownian-tree>';
  await show(`<div style="display:grid;grid:auto/repeat(5,1fr)">${tree.repeat(20)}</div>`);
  for (const each of await page.locator("brownian-tree").all()) {
    await expect.poll(() => countOf(each)).toBeGreaterThan(0);
  }
  expect((await workInFrames(page, 12)).callbacks).toBe(12);
  expect(await page.evaluate(() => probe.memories.length)).toBe(1);
});

test("the picture survives growth of wasm memory", async ({ page, show }) => {
  const tree = await show('<brownian-tree seed="1" paused></brownian-tree>');
  await eventOf(page, "ready");
  await expectRest(page);
  const before = await pictureOf(tree);
  await tree.evaluate((element: Tree) => {
    probe.memories[0]?.grow(1);
    element.step(3000);
  });
  await expectRest(page);
  expect((await pictureOf(tree)).painted).toBeGreaterThan(before.painted + 10_000);
});

test("moving an element keeps its tree, and putting it back regrows it", async ({ page, show }) => {
  const tree = await show('<brownian-tree particles="3000" speed="max" paused></brownian-tree><p>');
  const { link } = await eventOf(page, "ready");
  await tree.evaluate((element: Tree) => {
    element.step(1000);
    document.querySelector("p")?.append(element);
  });
  expect(await countOf(tree)).toBe(1000);
  await tree.evaluate((element: Tree) => element.play());
  await eventOf(page, "done");
  const grown = await stateOf(tree);
  expect(grown.fingerprint).toBe(nativeSummary(link).fingerprint);

  await tree.evaluate(async (element) => {
    element.remove();
    await nextFrame();
    document.body.append(element);
  });
  await eventOf(page, "done", 2);
  expect(await stateOf(tree)).toEqual(grown);
  expect((await pictureOf(tree)).painted).toBeGreaterThan(10_000);
});

test("200 rounds of adding and removing leave memory flat", async ({ page, show }) => {
  await show("");
  const devtools = await page.context().newCDPSession(page);
  async function after(rounds: number) {
    const wasmBytes = await page.evaluate(async (rounds) => {
      for (let round = 0; round < rounds; round++) {
        const tree = document.createElement("brownian-tree");
        tree.setAttribute("settings", "seed=1&particles=1000&speed=max");
        tree.toggleAttribute("loop");
        tree.style.width = "200px";
        document.body.append(tree);
        await new Promise((done) => tree.addEventListener("done", done));
        tree.remove();
      }
      await nextFrame();
      await nextFrame();
      return probe.memories.map((memory) => memory.buffer.byteLength);
    }, rounds);
    await devtools.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
    return { wasmBytes, nodes, jsEventListeners };
  }
  const early = await after(10);
  const late = await after(200);
  expect(late.wasmBytes).toEqual(early.wasmBytes);
  expect(late.nodes).toBeLessThanOrEqual(early.nodes);
  expect(late.jsEventListeners).toBeLessThanOrEqual(early.jsEventListeners);
  await expectRest(page);
});
