// The first screen, and that of a link which somebody has sent.
import type { Page } from "@playwright/test";
import { nativeSummary } from "../../node/command";
import { violations } from "../support/axe";
import { hand } from "./hand";
import { drop, EDITOR_SVG, textFile } from "./pictures";
import { expect, SMALL, type Studio, test } from "./studio";

test.use({ hasAllControls: false, viewport: { width: 390, height: 780 }, hasTouch: true });

const ACTIONS = ["Paint", "Your name", "Gallery", "Surprise", "Send"];

const controlsOf = (page: Page) =>
  page
    .locator(":is(button, input, textarea):visible")
    .evaluateAll((all) => all.map((each) => each.ariaLabel ?? each.textContent));

async function own(studio: Studio, query = SMALL): Promise<void> {
  await studio.grow(query);
  await studio.button("Make your own").click();
}

/** Gives the page a share sheet, and a function that waits for what it is given. */
async function addShareSheet(page: Page) {
  await page.addInitScript(() => {
    navigator.canShare = () => true;
    navigator.share = async ({ files: [file], title, url }) => {
      window.sent = { title, url, type: file.type, text: await file.text() };
    };
  });
  return async () => (await page.waitForFunction(() => window.sent)).jsonValue();
}

test("a stranger gets eight controls, and All controls is remembered @quick", async ({
  page,
  studio,
}) => {
  await page.goto("./");
  await expect
    .poll(() => controlsOf(page))
    .toEqual(["All controls", "Pause", "Timeline", ...ACTIONS]);
  await studio.button("Surprise").click();
  await expect(studio.button("Undo")).toBeVisible();
  const link = await studio.link();
  await studio.button("All controls").click();
  await expect(studio.button("Export")).toBeVisible();
  expect(await studio.link()).toBe(link);
  await page.goto("./");
  await studio.button("Fewer controls").click();
  await expect(studio.button("Export")).toBeHidden();
  for (const key of ["3", "r"]) {
    await page.keyboard.press(key);
    await studio.button("Fewer controls").click();
  }
  await expect(page.locator("body")).toHaveAttribute("data-tool", "feed");
});

test("a name is grown and sent in three taps, and the friend can change it @quick", async ({
  page,
  studio,
}) => {
  const sent = await addShareSheet(page);
  const greeting = "Hi <b>Zoë</b>";
  await page.goto("./");
  await studio.button("Your name").tap();
  await page.keyboard.type(greeting);
  await studio.button("Grow").tap();
  await expect.poll(studio.link).toContain("words=");
  await studio.button("Send").tap();
  const { url, text, ...rest } = await sent();
  expect(rest).toEqual({ title: greeting, type: "image/png" });
  expect(url).toMatch(/\/\?v=1&[^#]+#words=[^&]+&drawing=\w+$/);
  expect(text).toContain(await studio.link());

  await page.goto("about:blank");
  await page.goto(url);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(greeting);
  await page.touchscreen.tap(100, 400);
  await page.reload();
  await expect.poll(() => controlsOf(page)).toEqual(["Pause", "Make your own"]);
  expect(await studio.address()).toBe(url);
  await studio.button("Make your own").tap();
  await expect(page.getByLabel("Your name, or")).toHaveValue(greeting);
  await page.keyboard.type("Al\n");
  await expect(page).toHaveTitle("Al · Brownian tree");
  await page.reload();
  await expect(studio.button("Paint")).toBeVisible();
});

test("every style keeps a short name within 700 characters, and Surprise keeps the name", async ({
  page,
  studio,
}) => {
  await own(studio, "seed=3381719602&particles=10");
  const panel = await studio.panel("Your name");
  await page.keyboard.type("Maggy");
  const links = new Set([await studio.link()]);
  const [first, ...others] = await panel.getByRole("radio").all();
  for (const control of [...others, first, studio.button("Surprise")]) {
    await control.click();
    await expect.poll(async () => links.has(await studio.link())).toBe(false);
    links.add(await studio.link());
    expect(await studio.link()).toContain("#words=Maggy&");
    expect(60 + (await studio.link()).length).toBeLessThanOrEqual(700);
  }
});

test("a picture takes the styles too, and Surprise keeps it", async ({ page, studio }) => {
  await own(studio);
  await studio.panel("Your name");
  await drop(page, textFile("mark.svg", EDITOR_SVG));
  await studio.button("Grow from it").click();
  await expect.poll(studio.link).toContain("drawing=");
  await studio.choose("Style", "Fire");
  await expect.poll(studio.link).toMatch(/palette=ember.*#shape=/);
  await studio.button("Surprise").click();
  await expect.poll(studio.link).toMatch(/seed=\d{2}.*#(shape|drawing)=/);
});

test("Paint is one tap to a kaleidoscope's root, and walkers stream from the finger @quick", async ({
  page,
  studio,
}) => {
  await own(studio);
  const before = await studio.link();
  await studio.button("Paint").tap();
  expect(await studio.link()).toMatch(/particles=1&symmetry=6&mirror=on/);
  await studio.button("Undo").tap();
  expect(await studio.link()).toBe(before);
  await studio.panel("Paint");
  await studio.choose("Symmetry", "Mandala");
  await studio.atRest();
  const finger = await hand(page, "finger");
  await finger(0, { x: 240, y: 300 });
  await expect.poll(() => page.locator("#stream > *").count()).toBeGreaterThan(3);
  await expect.poll(studio.count).toBeGreaterThan(48);
  await finger(2);
  await expect(page.locator("#stream > *")).toHaveCount(0);
  expect(await studio.link()).toMatch(/symmetry=12.*#feed=/);
});

test("with no share sheet, Send copies the link and offers the picture and a clip", async ({
  page,
  studio,
}) => {
  await own(studio, "seed=7&particles=100&speed=max");
  const panel = await studio.panel("Send");
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await studio.address());
  const download = page.waitForEvent("download");
  await studio.button("Save").click();
  expect(nativeSummary(await (await download).path()).fingerprint).toBe(await studio.fingerprint());
  await studio.choose("Send it as", "Square clip");
  await expect(panel.locator("video")).toHaveJSProperty("videoWidth", 1080);
  await expect(panel.locator("video")).toHaveJSProperty("duration", 6);
});

test("the keyboard alone grows a name and sends it", async ({ page, studio }) => {
  const sent = await addShareSheet(page);
  const tabTo = async (name: string, key = "Tab") => {
    for (let press = 0; press < 12; press++) {
      await page.keyboard.press(key);
      if (await studio.button(name).evaluate((button) => button.matches(":focus"))) break;
    }
    await page.keyboard.press("Enter");
  };
  await page.goto("./");
  await tabTo("Your name");
  await page.keyboard.type("Al\n");
  await expect.poll(studio.link).toContain("words=Al");
  await tabTo("Send", "Shift+Tab");
  expect((await sent()).title).toBe("Al");
});

for (const [colorScheme, palette] of [
  ["light", "dusk"],
  ["dark", "ink"],
] as const) {
  test(`axe finds nothing with ${palette} in the ${colorScheme} theme`, async ({
    page,
    studio,
  }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await studio.grow(`${SMALL}&palette=${palette}#words=Hello`);
    expect(await violations(page)).toEqual([]);
    await studio.button("Make your own").click();
    expect(await violations(page)).toEqual([]);
    for (const name of ["Gallery", "Send", "Paint"]) {
      await studio.panel(name);
      expect(await violations(page), name).toEqual([]);
    }
    await page.keyboard.press("Escape");
    expect(await violations(page)).toEqual([]);
  });
}

/** Runs in the page. What lies over the room for the tree, or outside the window, and what cannot be pressed. */
function misplaced(): string[] {
  const room = document.getElementById("clearing").getBoundingClientRect();
  const parts = document.querySelectorAll("h1, .tagline, #hint, .panel, .bar, .make-own, #switch");
  const isMisplaced = (part: Element) => {
    const { left, top, right, bottom } = part.getBoundingClientRect();
    const across = Math.min(right, room.right) - Math.max(left, room.left);
    const down = Math.min(bottom, room.bottom) - Math.max(top, room.top);
    return (
      (across > 1 && down > 1) || top < 0 || left < 0 || right > innerWidth || bottom > innerHeight
    );
  };
  const isCovered = (control: Element) => {
    const { x, y, width, height } = control.getBoundingClientRect();
    const isShown = control.checkVisibility({ visibilityProperty: true });
    return isShown && !control.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  const controls = document.querySelectorAll(":is(a, button):not(.panel-body *)");
  return [...[...parts].filter(isMisplaced), ...[...controls].filter(isCovered)].map(
    (part) => part.id || part.className || part.localName,
  );
}

test("nothing lies over the tree, in any window", async ({ page, studio }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await studio.grow(`${SMALL}#words=${"Many happy returns of the day! ".repeat(5)}`);
  for (const name of [undefined, "Make your own", "Close", "Gallery", "Send", "Paint"]) {
    if (name) await studio.button(name).click();
    for (const size of ["320x568", "390x844", "568x320", "844x390", "768x1024", "1280x720"]) {
      const [width, height] = size.split("x").map(Number);
      await page.setViewportSize({ width, height });
      expect.soft(await page.evaluate(misplaced), `${size}, ${name}`).toEqual([]);
    }
  }
});
