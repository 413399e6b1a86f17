// The element in pages, frameworks and devices that are not ours.
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { drag } from "./studio/hand";
import { countOf, eventOf, expect, test } from "./support/trees";

const SMALL = "seed=7&particles=2000&speed=max";

test("keeps clear of a floated picture", async ({ page, show }) => {
  const tree = await show(`<style>brownian-tree { display: block }</style>
    <img style="float:left;display:block;width:200px;height:300px"><p>A short paragraph.</p>
    <brownian-tree paused></brownian-tree>`);
  await eventOf(page, "ready");
  expect((await tree.boundingBox())?.y).toBeGreaterThanOrEqual(300);
  await tree.evaluate((element) => element.style.setProperty("width", "400px"));
  expect((await tree.boundingBox())?.x).toBe(200);
});

for (const [scroller, html] of [
  ["the window", "height:100%"],
  ["the body", "height:100%;overflow:hidden"],
]) {
  test(`follows ${scroller} under a body of full height`, async ({ page, show }) => {
    const tree = await show(`<style>html{${html}} body{height:100%;overflow-x:hidden}</style>
      <brownian-tree settings="${SMALL}" scroll style="width:400px;margin:1500px 0"></brownian-tree><p>End`);
    await eventOf(page, "ready");
    await tree.evaluate((element) => element.scrollIntoView());
    await expect.poll(() => countOf(tree)).toBe(2000);
    await tree.evaluate((element) => element.scrollIntoView({ block: "end" }));
    await expect.poll(() => countOf(tree)).toBeLessThan(1000);
    expect(await countOf(tree)).toBeGreaterThan(0);
  });
}

test("keys that it uses go no further, and others do", async ({ page, show }) => {
  const tree = await show(`<brownian-tree settings="${SMALL}" dimensions="3" controls paused
      style="width:300px"></brownian-tree>
    <script>heard = []; document.addEventListener("keydown", ({ key }) => heard.push(key))</script>`);
  await eventOf(page, "ready");
  for (const key of ["Tab", "ArrowRight", "n", "Tab", "Tab", "Space"])
    await page.keyboard.press(key);
  expect(await tree.evaluate((element) => element.link)).toContain("turn=-6");
  await expect(tree).toHaveJSProperty("paused", false);
  expect(await page.evaluate("heard")).toEqual(["Tab", "n", "Tab", "Tab"]);
});

test("windAngle applies when it is rendered on a server", async ({ show }) => {
  const props = { seed: 7, wind: 0.1, windAngle: 30, paused: true };
  const tree = await show(renderToString(createElement("brownian-tree", props)));
  await expect(tree).toHaveJSProperty("link", "v=1&seed=7&wind=0.1&wind-angle=30");
  await expect(tree).toHaveJSProperty("windAngle", "30");
  await tree.evaluate((element) => Object.assign(element, { windAngle: null }));
  await expect(tree).toHaveJSProperty("link", "v=1&seed=7&wind=0.1");
});

test("Vue can take windAngle away again", async ({ page, show }) => {
  const tree = await show("<main></main>");
  await page.addScriptTag({ path: "node_modules/vue/dist/vue.runtime.global.prod.js" });
  const render = (angle?: number) =>
    page.evaluate((windAngle) => {
      const props = { seed: 7, wind: 0.1, windAngle, paused: true };
      Vue.render(Vue.h("brownian-tree", props), document.querySelector("main"));
    }, angle);
  await render(30);
  await expect(tree).toHaveJSProperty("link", "v=1&seed=7&wind=0.1&wind-angle=30");
  await render();
  await expect(tree).toHaveJSProperty("link", "v=1&seed=7&wind=0.1");
});

test("a reader's turn and pause outlast a page that morphs its HTML", async ({ page, show }) => {
  const html = `<brownian-tree settings="${SMALL}" dimensions="3" spin="9" controls style="width:300px">`;
  const tree = await show(html);
  await eventOf(page, "done");
  for (const key of ["Tab", "ArrowRight", "Tab", "Tab", "Space"]) await page.keyboard.press(key);
  const { link } = await eventOf(page, "change");
  expect(link).toContain("turn=");
  // As Turbo and Idiomorph do: the attributes become those of the server's HTML.
  await tree.evaluate((element, html) => {
    const fresh = new DOMParser().parseFromString(html, "text/html").body.firstElementChild;
    for (const name of element.getAttributeNames()) {
      if (!fresh.hasAttribute(name)) element.removeAttribute(name);
    }
    for (const { name, value } of fresh.attributes) {
      if (element.getAttribute(name) !== value) element.setAttribute(name, value);
    }
  }, html);
  expect(await tree.evaluate(({ link, paused }) => ({ link, paused }))).toEqual({
    link,
    paused: true,
  });
});

test("keeps a box of its own under a reset of all styles", async ({ page, show }) => {
  const tree = await show(`<style>*:where(:not(html)) { all: unset; display: revert }</style>
    <div style="width:300px"><brownian-tree settings="${SMALL}" controls></brownian-tree></div><p>Below`);
  await eventOf(page, "done");
  expect(await tree.locator("canvas").boundingBox()).toEqual({
    x: 0,
    y: 0,
    width: 300,
    height: 225,
  });
  expect((await page.getByText("Below").boundingBox()).y).toBe(225);
});

test("a drag that turns it goes no further", async ({ page, show }) => {
  const tree =
    await show(`<brownian-tree settings="${SMALL}" dimensions="3" controls style="width:400px"></brownian-tree>
    <script>heard = []; for (const type of ["pointermove", "mousemove", "touchmove"])
      document.addEventListener(type, ({ buttons }) => buttons !== 0 && heard.push(type))</script>`);
  await eventOf(page, "done");
  for (const device of ["mouse", "finger"] as const)
    await drag(page, device, [300, 99], [200, 99], [100, 99]);
  expect(await tree.evaluate((element) => element.link)).toContain("turn=160");
  expect(await page.evaluate("heard")).toEqual([]);
});

for (const [forcedColors, style, keys] of [
  ["none", "--tree-palette: navy /* root */, gold", "palette=000080-ffd700"],
  ["none", "--a: #f00; --b: blue; --tree-palette: var(--a)var(--b)", "palette=ff0000-0000ff"],
  [
    "active",
    "--tree-palette: navy gold; --tree-background: ivory",
    "000080-ffd700&background=fffff0",
  ],
  [
    "active",
    "--tree-palette: white; --tree-background: transparent",
    "000000&background=transparent",
  ],
] as const) {
  test(`takes ${style}, with forced colours ${forcedColors}`, async ({ page, show }) => {
    await page.emulateMedia({ forcedColors });
    await show(`<brownian-tree settings="${SMALL}" style="${style}"></brownian-tree>`);
    expect((await eventOf(page, "ready")).link).toContain(keys);
  });
}

test("the controls of a small figure leave it in sight", async ({ page, show }) => {
  const tree = await show(
    `<brownian-tree settings="${SMALL}" controls style="width:100px"></brownian-tree>`,
  );
  await eventOf(page, "done");
  const { x, width, height } = await tree.locator(".controls").boundingBox();
  expect([x > 50, width * height < (100 * 75) / 10]).toEqual([true, true]);
});
