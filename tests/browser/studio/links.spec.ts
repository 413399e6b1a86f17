import { nativeSummary } from "../../node/command";
import { expect, SMALL, test } from "./studio";

test("starts at once, and writes its fresh seed into the address @quick", async ({
  page,
  studio,
}) => {
  await page.goto("./");
  await expect.poll(studio.count).toBeGreaterThan(0);
  expect(await studio.address()).toMatch(/\/trees\/\?v=1&seed=\d+&draw=branches&glow=0.5$/);
  await expect(page).toHaveTitle(/^Brownian tree/);
  const icon = await page.locator("link[rel=icon]").evaluate(async (link: HTMLLinkElement) => {
    const image = new Image();
    image.src = link.href;
    await image.decode();
    return image.width;
  });
  expect(icon).toBeGreaterThan(0);
});

test("reads a fragment, and keeps every digit of a 64-bit seed", async ({ page, studio }) => {
  const query = "seed=18446744073709551615&particles=500&speed=max";
  await page.goto(`./#${query}`);
  await studio.finished();
  expect(await studio.fingerprint()).toBe(nativeSummary(query).fingerprint);
  expect(await studio.address()).toContain(`?v=1&${query}`);
});

test("back and forward move between trees, not between looks @quick", async ({ page, studio }) => {
  await studio.grow();
  const first = await studio.fingerprint();
  await studio.button("New seed").click();
  await studio.finished();
  await studio.address();
  await studio.panel("Look");
  await studio.choose("Palette", "Ember");
  const second = await studio.state();
  expect(second.fingerprint).not.toBe(first);
  expect(nativeSummary(await studio.address()).fingerprint).toBe(second.fingerprint);

  await page.goBack();
  await expect.poll(studio.fingerprint).toBe(first);
  await page.goForward();
  await expect.poll(studio.state).toEqual(second);
});

test("a burst of changes is written to the address within Safari's limit", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await page.evaluate(() => {
    const { pushState } = history;
    history.pushState = (...entry) => {
      performance.mark("address");
      pushState.apply(history, entry);
    };
  });
  // Any fixed number of presses could all fall between two writes.
  let times = [];
  while (times.length < 4) {
    await page.keyboard.press("n");
    times = await page.evaluate(() =>
      performance.getEntriesByName("address").map((mark) => mark.startTime),
    );
  }
  const gaps = times.slice(1).map((time, at) => time - (times[at] ?? 0));
  expect(Math.min(...gaps)).toBeGreaterThan(30_000 / 100);
});

test("a bad value is explained, kept in the address, and can be mended", async ({
  page,
  studio,
}) => {
  await page.goto("./?seed=7&particles=-5");
  const card = page.getByRole("dialog");
  await expect(card.getByRole("alert")).toContainText(/particles=-5.*from 1 to/);
  await page.keyboard.press("Escape");
  await expect(card).toBeVisible();
  expect(page.url()).toMatch(/\?seed=7&particles=-5$/);

  await card.getByRole("textbox").fill("seed=7&particles=5.000");
  await studio.button("Try again").click();
  await expect(card.getByRole("alert")).toContainText("ambiguous");
  await card.getByRole("textbox").fill(SMALL);
  await page.keyboard.press("Enter");
  await studio.finished();
  await studio.address();

  await page.goBack();
  await expect(card.getByRole("alert")).toContainText("particles=-5");
  await studio.button("Grow a new tree").click();
  await expect(card).toBeHidden();
  await expect(studio.tree).toBeVisible();
});

test("an unknown key is pointed out while the tree grows", async ({ page, studio }) => {
  await studio.grow(`${SMALL}&simetry=6&partcles=5`);
  const warning = page.getByText("did you mean particles?");
  await expect(warning).toBeVisible();
  await studio.button("Dismiss").click();
  await expect(warning).toBeHidden();
});

test("markup in a link stays text @quick", async ({ page, studio }) => {
  const seed = `"><img src=x id=injected>x`;
  await studio.grow(`particles=100&speed=max&seed=${encodeURIComponent(seed)}&%3Cb%20id%3E=1`);
  await expect(page.getByRole("banner")).toContainText(seed);
  await expect((await studio.panel("Grow")).getByLabel("Seed")).toHaveValue(seed);
  const snippet = await (await studio.panel("Share"))
    .getByRole("textbox", { name: "Element" })
    .inputValue();
  expect(snippet).not.toContain("<img");
  await expect(page.locator("#injected, #notices b")).toHaveCount(0);
});

test("the link and both snippets, as copied, regrow the tree @quick", async ({
  page,
  studio,
  site,
}) => {
  await studio.grow();
  const fingerprint = await studio.fingerprint();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await studio.button("Copy link").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(await clipboard()).toBe(await studio.address());

  const share = await studio.panel("Share");
  const article = await share.getByRole("link").evaluate((link: HTMLAnchorElement) => link.href);
  expect((await page.request.get(article)).ok()).toBe(true);
  let post = "";
  for (const name of ["Element", "Iframe"]) {
    await studio.button(`Copy ${name.toLowerCase()}`).click();
    await expect(page.getByText(`${name} copied`)).toBeVisible();
    post += `<div style="width: 300px">${await clipboard()}</div>`;
  }
  await page.goto(site.addPage(post));
  await expect(studio.tree).toHaveJSProperty("fingerprint", fingerprint);
  const framed = page.frameLocator("iframe").locator("brownian-tree");
  await expect(framed).toHaveJSProperty("fingerprint", fingerprint);
});

test("a saved still goes into both snippets, and carries the link", async ({ page, studio }) => {
  await studio.grow();
  const share = await studio.panel("Share");
  await expect(share).toContainText("Access-Control-Allow-Origin");
  const download = page.waitForEvent("download");
  await studio.button("Save a still").click();
  expect(nativeSummary(await (await download).path()).fingerprint).toBe(await studio.fingerprint());
  const snippets = ["Element", "Iframe"].map((name) => share.getByRole("textbox", { name }));
  for (const snippet of snippets)
    await expect(snippet).toHaveValue(/<img src="brownian-tree-7-\w+.png"/);
  await page.keyboard.press("+");
  for (const snippet of snippets) await expect(snippet).not.toHaveValue(/<img/);
  await page.keyboard.press("0");
  for (const snippet of snippets) await expect(snippet).toHaveValue(/<img/);
});

test("Share's choices go into both snippets and into a live preview", async ({ page, studio }) => {
  await studio.grow(`${SMALL}&world=box&cols=120&rows=120&launch=anywhere`);
  const share = await studio.panel("Share");
  const preview = share.locator("brownian-tree");
  await expect(preview).toHaveJSProperty("fingerprint", await studio.fingerprint());
  await expect(studio.tree).toHaveCSS("cursor", "crosshair");
  await expect(preview).toHaveCSS("cursor", "auto");
  await studio.choose("The reader may", "Touch");
  await studio.choose("Colours", "The page’s");
  await studio.choose("Shape", "Banner");
  await expect(share.getByRole("textbox", { name: "Element" })).toHaveValue(
    /cols=208.* controls interactive .*aspect-ratio:3\/1.*--tree-palette:currentColor.*href=".*cols=208/s,
  );
  await expect(share.getByRole("textbox", { name: "Iframe" })).toHaveValue(
    /#controls&amp;interactive.*cols=208.*aspect-ratio:3\/1/,
  );
  await expect
    .poll(() => preview.evaluate((tree) => tree.link))
    .toMatch(/cols=20\d.*background=transparent/);
  await expect(share.getByText("grows another tree")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.locator("brownian-tree")).toHaveCount(1);
});
