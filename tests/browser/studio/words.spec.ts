import { command, nativeSummary } from "../../node/command";
import { expect, SMALL, type Studio, test } from "./studio";

async function type(studio: Studio, text: string): Promise<void> {
  const [before, box] = [await studio.link(), studio.page.getByLabel("A word")];
  await box.fill(text);
  await box.press("Enter");
  await expect.poll(studio.link, text).not.toBe(before);
}

/** The height of each band of rows that holds roots. */
async function lineHeights(studio: Studio): Promise<number[]> {
  const link = (await studio.link()).replace(/particles=\d+/, "particles=1");
  const rows = command(link, "--format", "csv").toString().trim().split("\n");
  const y = rows[0].split(",").indexOf("y");
  const used = new Set(rows.slice(1, -1).map((row) => Number(row.split(",")[y])));
  const heights = [];
  for (const row of [...used].sort((a, b) => a - b)) {
    heights.push(used.has(row - 1) ? heights.pop() + 1 : 1);
  }
  return heights;
}

test("words in any script give distinct, short links", { tag: "@fonts" }, async ({
  page,
  studio,
}) => {
  await studio.grow("preset=word&seed=7&particles=1500&speed=max");
  const word = (await studio.panel("Draw")).getByLabel("A word");
  const words = ["Alexandra", "Happy birthday, Grandma", "Дерево", "شجرة", "पेड़", "大樹", "🌲"];
  for (const text of words) {
    await type(studio, text);
    expect((await studio.address()).length, text).toBeLessThanOrEqual(1900);
  }
  await studio.finished();
  const { fingerprint, link } = await studio.state();
  expect(nativeSummary(page.url()).fingerprint).toBe(fingerprint);

  await word.fill("  ");
  await word.press("Enter");
  await expect(page.getByText("Type a word first")).toBeVisible();
  expect(await studio.link()).toBe(link);
});

test("a word keeps the look and forces, and clearing it brings the tree back @quick", async ({
  page,
  studio,
}) => {
  await studio.grow(`${SMALL}&palette=ice&swirl=0.1`);
  const before = await studio.state();
  await studio.panel("Draw");
  await type(studio, "ice");
  expect(await studio.link()).toMatch(/swirl=0.1&root=drawing&palette=ice&speed=max#/);
  await expect(page.locator(".notice")).toHaveCount(0);
  const links = new Set([await studio.link()]);
  for (const typeface of ["Italic", "Bold", "Script"]) {
    await studio.choose("Typeface", typeface);
    await expect.poll(async () => links.has(await studio.link()), typeface).toBe(false);
    links.add(await studio.link());
  }
  await studio.button("Clear drawing").click();
  await expect.poll(studio.state).toEqual(before);
});

test("a greeting can be changed among all the controls too", async ({ page, studio }) => {
  const greeting = "Hi <b>Zoë</b>!";
  await studio.grow(
    `preset=heart&seed=1&particles=300&speed=max#words=${encodeURIComponent(greeting)}`,
  );
  await expect(page).toHaveTitle(`${greeting} · Brownian tree`);
  await studio.button("Make your own").click();
  await expect(page.getByLabel("A word")).toHaveValue(greeting);
  await type(studio, "Hi Al");
  expect(await studio.link()).toMatch(/#words=Hi%20Al&shape=o/);
  await studio.button("Undo").click();
  await expect(page.getByLabel("A word")).toHaveValue(greeting);
  await studio.button("Clear drawing").click();
  await expect(page).toHaveTitle(/^Brownian tree/);
});

test("a name is grown with no connection, once the page has been idle", async ({
  page,
  studio,
}) => {
  const tools = page.waitForEvent("requestfinished", async (request) => {
    const response = request.url().endsWith(".wasm") && (await request.response());
    return response && (await response.body()).includes("traceAround");
  });
  await studio.grow();
  await tools;
  await page.context().setOffline(true);
  await studio.panel("Draw");
  await type(studio, "Anna");
  expect(await studio.link()).toContain("drawing=o");
});

test("lines are kept, a long phrase is wrapped, and a longer one is refused whole", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await studio.panel("Draw");
  await type(studio, "ONE\nTWO\nTHREE");
  expect(await lineHeights(studio)).toHaveLength(3);
  const phrase = "THE FROST DRAWS FERNS ON THE GLASS WHILE THE WHOLE HOUSE SLEEPS";
  await type(studio, phrase);
  const heights = await lineHeights(studio);
  expect(heights.length).toBeGreaterThanOrEqual(3);
  expect(Math.min(...heights)).toBeGreaterThan(40);

  const link = await studio.link();
  await page.getByLabel("A word").fill(phrase.repeat(3));
  await studio.button("Grow it").click();
  await expect(page.getByText("189 characters, and the limit is 160")).toBeVisible();
  await expect(page.getByLabel("A word")).toHaveValue(phrase.repeat(3));
  expect(await studio.link()).toBe(link);
});

test("a phrase on a kaleidoscope is grown once, until it is cleared", async ({ studio }) => {
  await studio.grow("preset=mandala&seed=7&particles=500&speed=max");
  const before = await studio.link();
  await studio.panel("Draw");
  await type(studio, "ONE\nTWO");
  expect(await studio.link()).toContain("symmetry=1&mirror=off");
  expect(await lineHeights(studio)).toHaveLength(2);
  await studio.button("Clear drawing").click();
  await expect.poll(studio.link).toBe(before);
});

test("a colour emoji keeps its features", { tag: "@fonts" }, async ({ studio }) => {
  await studio.grow();
  await studio.panel("Draw");
  await type(studio, "😀");
  const link = (await studio.link()).replace(/particles=\d+/, "particles=1");
  const roots = command(link, "--format", "csv").toString().split("\n").slice(1, -2);
  const places = roots.map((row) => row.split(",").slice(2, 4).map(Number));
  const [left, right] = [Math.min, Math.max].map((end) => end(...places.map(([x]) => x)));
  const [middle, radius] = [(left + right) / 2, (right - left) / 2];
  const inner = places.filter(([x, y]) => Math.hypot(x - middle, y - middle) < 0.8 * radius);
  const share = inner.length / (Math.PI * (0.8 * radius) ** 2);
  // A blank disc would be all roots.
  expect(share).toBeGreaterThan(0.4);
  expect(share).toBeLessThan(0.9);
});

test("on a phone, the button that grows a word is in sight beside it", async ({ page, studio }) => {
  await page.setViewportSize({ width: 390, height: 660 });
  await studio.grow();
  await studio.panel("Draw");
  await expect(studio.button("Grow it")).toBeInViewport({ ratio: 1 });
});
