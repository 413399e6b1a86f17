// Wrong settings, blocked wasm, panics and full memory.
import { nativeSummary } from "../node/command";
import { eventOf, eventsOf, expect, pictureOf, setAttribute, stateOf, test } from "./support/trees";

const SMALL = "seed=7&particles=2000&speed=max";

test("wrong settings are explained in place and spare other trees @quick", async ({
  page,
  show,
}) => {
  const tree = await show(`<style>brownian-tree { width: 400px }</style>
    <brownian-tree id="bad" settings="${SMALL}" walk="<i>fly</i>"><p>A still</p></brownian-tree>
    <brownian-tree id="good" settings="${SMALL}"><p>Another still</p></brownian-tree>`);
  const { message } = await eventOf(page, "error");
  expect(message).toMatch(/walk.*<i>fly<\/i>.*brownian/);
  await expect(tree.getByRole("alert")).toHaveText(message, { useInnerText: true });
  await expect(page.getByText("A still", { exact: true })).toBeVisible();
  await eventOf(page, "done");
  await expect(page.getByText("Another still")).toBeHidden();
  expect(await eventsOf(page, "error")).toMatchObject([{ id: "bad" }]);

  await setAttribute(tree, "walk", "brownian");
  await eventOf(page, "done", 2);
  await expect(tree.getByRole("alert")).toBeHidden();
  await expect(page.getByText("A still", { exact: true })).toBeHidden();
});

test("a wrong change loses nothing", async ({ page, show }) => {
  const tree = await show('<brownian-tree particles="2000" speed="max"></brownian-tree>');
  await eventOf(page, "done");
  const grown = await stateOf(tree);
  await setAttribute(tree, "color", "plaid");
  await expect(tree.getByRole("alert")).toContainText("plaid");
  await setAttribute(tree, "color", "order");
  await expect(tree.getByRole("alert")).toBeHidden();
  expect(await stateOf(tree)).toEqual(grown);
});

test("blocked wasm is explained, and the fallback stays", async ({ page, site }) => {
  const html = `<script type="module" src="brownian-tree.js"></script>
    <brownian-tree><p>A still</p></brownian-tree>`;
  await page.goto(site.addPage(html, { "content-security-policy": "script-src 'self'" }));
  expect((await eventOf(page, "error")).message).toContain("wasm-unsafe-eval");
  await expect(page.getByRole("alert")).toContainText("WebAssembly");
  await expect(page.getByText("A still")).toBeVisible();
});

test("a browser without WebAssembly gets the same", async ({ page, show }) => {
  await show("<script>delete window.WebAssembly</script><brownian-tree></brownian-tree>");
  await expect(page.getByRole("alert")).toContainText("WebAssembly");
});

test("a trap stops one tree, which Restart regrows in a new instance @quick", async ({
  page,
  show,
}) => {
  const tree = await show(`<style>brownian-tree { width: 400px }</style>
    <script>probe.trap = true</script>
    <brownian-tree particles="2000" speed="max"></brownian-tree>
    <brownian-tree settings="${SMALL}" paused></brownian-tree>`);
  await eventOf(page, "ready", 2);
  await expect(tree.getByRole("alert")).toContainText("internal error");
  const { link } = await stateOf(tree);
  const other = page.locator("brownian-tree").last();
  await other.evaluate((element) => element.removeAttribute("paused"));
  await eventOf(page, "done");
  expect((await stateOf(other)).fingerprint).toBe(nativeSummary(SMALL).fingerprint);

  await tree.getByRole("button", { name: "Restart" }).click();
  await eventOf(page, "done", 2);
  await expect(tree.getByRole("alert")).toBeHidden();
  expect(await stateOf(tree)).toMatchObject({ link, fingerprint: nativeSummary(link).fingerprint });
  expect(await page.evaluate(() => probe.memories.length)).toBe(2);
});

test("a panic's message reaches the element and the console", async ({ page, show }) => {
  const logged: string[] = [];
  page.on("console", (message) => logged.push(message.text()));
  const tree = await show(`<brownian-tree settings="${SMALL}" style="width:400px">`);
  await eventOf(page, "done");
  await tree.evaluate((element) => {
    // A particle is x, y, parent and age. Gives the one after the root a parent that is not there.
    const words = new Int32Array(probe.memories[0].buffer);
    const root = [0, 0, -1, 0];
    words.forEach((_, at) => {
      const touchesRoot = Math.abs(Math.hypot(words[at + 4], words[at + 5]) - 4096) < 4;
      if (touchesRoot && root.every((word, i) => words[at + i] === word)) words[at + 6] = 123456789;
    });
    element.setAttribute("draw", "branches");
  });
  const panic = /panicked at src.*index out of bounds.*123456789/s;
  expect((await eventOf(page, "error")).message).toMatch(panic);
  await expect(tree.getByRole("alert")).toContainText(panic);
  expect(logged.join()).toMatch(panic);
});

// Growth and drawing are about as likely to be the first to run out.
for (const spareMiB of [5, 8]) {
  test(`with ${spareMiB} MiB left, growth stops and keeps the tree and its link`, async ({
    page,
    show,
  }) => {
    const tree = await show(`<brownian-tree settings="${SMALL}" style="width:400px">`);
    await eventOf(page, "done");
    await tree.evaluate((element, spareMiB) => {
      // Takes the rest of the address space. Pages that are never touched cost nothing.
      const [PAGE_BYTES, ALL_PAGES, SPARE_PAGES] = [65536, 65536, 16 * spareMiB];
      const [memory] = probe.memories;
      memory?.grow(ALL_PAGES - SPARE_PAGES - memory.buffer.byteLength / PAGE_BYTES);
      element.setAttribute("particles", "20000000");
    }, spareMiB);
    const { link } = await eventOf(page, "ready", 2);
    expect((await eventOf(page, "error")).message).toContain("Growth stopped");
    const { count, ended } = await eventOf(page, "done", 2);
    expect(ended).toBe("memory");
    expect(count).toBeGreaterThan(2000);
    await expect(tree.getByRole("alert")).toContainText("memory ran out");
    const { fingerprint } = nativeSummary(`seed=7&particles=${count}`);
    expect(await stateOf(tree)).toEqual({ count, link, fingerprint });
    expect((await pictureOf(tree)).painted).toBeGreaterThan(1000);
  });
}
