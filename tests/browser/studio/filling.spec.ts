import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { keysIn } from "../../../www/studio/settings/catalog";
import { command, nativeSummary } from "../../node/command";
import { drag } from "./hand";
import { drop, EDITOR_SVG, textFile, withoutText } from "./pictures";
import { expect, inkOnCanvas, type Studio, test } from "./studio";

/** Dark on the left and light on the right, with every tone between. Its grain tells it from a shaded logo. */
const SHADED = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 200">
  <linearGradient id="g"><stop stop-color="#000"/><stop offset="1" stop-color="#fff"/></linearGradient>
  <filter id="grain"><feTurbulence type="fractalNoise" baseFrequency="0.5"/></filter>
  <rect width="300" height="200" fill="url(#g)"/>
  <rect width="300" height="200" filter="url(#grain)" opacity="0.3"/></svg>`;

/** Does `action`, and waits for the tree that it starts to finish. */
async function regrown(studio: Studio, action: () => Promise<void>) {
  const before = await studio.link();
  await action();
  await expect.poll(studio.link).not.toBe(before);
  await studio.finished();
  return keysIn(await studio.link());
}

function rootsOf(link: string): number[][] {
  const csv = command(link, "--particles", "1", "--format", "csv");
  const rows = csv.toString().trim().split("\n").slice(1, -1);
  return rows.map((row) => row.split(",").slice(2, 4).map(Number));
}

async function expectPreviews(page: Page): Promise<void> {
  const previews = await page.locator(".ways:visible canvas").all();
  expect(previews).toHaveLength(3);
  for (const preview of previews) {
    await expect
      .poll(async () => (await preview.evaluate(inkOnCanvas)).pixels)
      .toBeGreaterThan(500);
  }
}

test("a word is filled in each typeface, to its end and with no complaint", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await (await studio.panel("Draw")).getByLabel("A word").fill("Vow");
  await expectPreviews(page);
  await studio.choose("Grow", "Inside");
  for (const typeface of ["Serif", "Italic", "Bold", "Script"]) {
    const keys = await regrown(studio, () =>
      typeface === "Serif" ? studio.button("Grow it").click() : studio.choose("Typeface", typeface),
    );
    expect((await studio.address()).length, typeface).toBeLessThanOrEqual(700);
    await expect(page.getByText(/^Finished with/)).toHaveClass("visually-hidden");
    // As a drawing, the shape has a root on each cell. Three sleepers in four freeze, unless a stroke stays bare.
    const cells = rootsOf(`root=drawing&seed=1&drawing=${keys.shape}`).length;
    expect((await studio.count()) / cells / Number(keys.fill), typeface).toBeGreaterThan(0.72);
  }
  const { ended, fingerprint } = nativeSummary(await studio.link());
  expect([ended, fingerprint]).toEqual(["filled", await studio.fingerprint()]);

  const portrait = await regrown(studio, () => studio.choose("Grow", "Portrait"));
  expect([portrait.shape, portrait.fill, typeof portrait.photo]).toEqual([
    undefined,
    "0.5",
    "string",
  ]);
  const around = await regrown(studio, () => studio.choose("Grow", "Around"));
  expect([around.photo, around.fill, around.root]).toEqual([undefined, undefined, "drawing"]);
});

test("the Root tool moves the start of one letter, and leaves the other's", async ({
  page,
  studio,
}) => {
  await studio.grow();
  await (await studio.panel("Draw")).getByLabel("A word").fill("I I");
  await studio.choose("Typeface", "Bold");
  await studio.choose("Grow", "Inside");
  await regrown(studio, () => studio.button("Grow it").click());
  const [left, right] = rootsOf(await studio.link());
  await page.keyboard.press("Escape");
  await page.keyboard.press("r");
  const click = async (x: number, y: number) => {
    await studio.atRest();
    const at = await studio.tree.evaluate((tree, [x, y]) => tree.toClient(x, y), [x, y]);
    await drag(page, "mouse", [at.x, at.y]);
  };
  await click((left[0] + right[0]) / 2, left[1] / 2);
  await expect(page.getByText("starts inside its shape")).toBeVisible();

  await regrown(studio, () => click(left[0], left[1] / 2));
  const [moved, kept, ...others] = rootsOf(await studio.link());
  expect(Math.hypot(moved[0] - left[0], moved[1] - left[1] / 2)).toBeLessThan(3);
  expect([kept, others]).toEqual([right, []]);
});

test("a photograph is offered as a portrait, to crop and tone", async ({ page, studio }) => {
  await studio.grow();
  await drop(page, textFile("shaded.svg", SHADED));
  await expect(page.getByRole("radio", { name: "Portrait" })).toBeChecked();
  await expect(page.getByText("The link will hold a small grey copy")).toBeVisible();
  await expectPreviews(page);
  const picture = page.getByRole("img", { name: "cropped" });
  const tones = () =>
    picture.evaluate((canvas: HTMLCanvasElement) => {
      const row = canvas.getContext("2d")?.getImageData(0, 9, canvas.width, 1).data ?? [];
      return [0.3, 0.5, 0.7].map((share) => row[4 * Math.round(share * canvas.width)]);
    });
  const [dark, middle, light] = await tones();
  await page.getByLabel("Contrast").fill("80");
  await expect.poll(async () => (await tones())[0]).toBeLessThan(dark - 15);
  expect((await tones())[2]).toBeGreaterThan(light + 15);
  await page.getByLabel("Brightness").fill("80");
  await expect.poll(async () => (await tones())[1]).toBeGreaterThan(middle + 30);
  await studio.choose("Crop", "Tall");

  const keys = await regrown(studio, () => studio.button("Grow from it").click());
  expect(Number(keys.cols) / Number(keys.rows)).toBeCloseTo(0.75, 2);
  expect(await studio.count()).toBeGreaterThan(0.36 * Number(keys.cols) * Number(keys.rows));
});

test("a poster's link is too long for chats, so Share offers the picture that carries it", async ({
  page,
  studio,
}) => {
  await studio.grow();
  const buffer = withoutText(
    command("preset=island&seed=1&particles=3000", "--size", "400x300", "--format", "png"),
  );
  await drop(page, { name: "island.png", mimeType: "image/png", buffer });
  await studio.choose("Grow", "Portrait");
  await page.getByRole("switch", { name: "for a poster" }).click();
  const share = page.getByText("too long for many chats");
  await studio.button("Grow from it").click();
  await expect.poll(studio.link).toContain("photo=");
  await studio.panel("Share");
  await expect(share).toBeVisible();

  const long = (await studio.link()).replace(/cols=\d+&rows=\d+/, "cols=80&rows=60");
  await studio.grow(long);
  await studio.panel("Share");
  const download = page.waitForEvent("download");
  await studio.button("Save the picture").click();
  expect(nativeSummary(await (await download).path()).fingerprint).toBe(await studio.fingerprint());
  await studio.grow();
  await studio.panel("Share");
  await expect(share).toBeHidden();
});

test("others get only what shows of a photo, and its author loses none of it @quick", async ({
  page,
  studio,
}) => {
  const ammonite = readFileSync("src/settings/drawings/ammonite.txt", "utf8");
  await studio.grow(`seed=1&world=box&cols=120&rows=40&fill=0.5&speed=max#photo=${ammonite}`);
  const photoOf = (link: string) => link.match(/photo=(\w+)/)?.[1];
  const shown = photoOf(nativeSummary(await studio.link()).link);
  expect(shown?.length).toBeLessThan(0.7 * ammonite.length);

  await expect.poll(() => photoOf(page.url())).toBe(shown);
  expect(photoOf(await studio.copiedLink())).toBe(shown);
  const share = await studio.panel("Share");
  for (const name of ["Link", "Element", "Iframe"]) {
    expect(photoOf(await share.getByRole("textbox", { name }).inputValue())).toBe(shown);
  }
  await page.reload();
  await studio.finished();
  expect(photoOf(await studio.link())).toBe(ammonite);
});

test("a logo can be filled, and cleared again", async ({ page, studio }) => {
  await studio.grow();
  await drop(page, textFile("mark.svg", EDITOR_SVG));
  await studio.choose("Grow", "Inside");
  const keys = await regrown(studio, () => studio.button("Grow from it").click());
  expect([keys.root, typeof keys.shape]).toEqual(["base", "string"]);
  await studio.panel("Draw");
  expect(
    (await regrown(studio, () => studio.button("Clear drawing").click())).shape,
  ).toBeUndefined();
});

test("the timeline expects a filled tree's count, and the page says what cut it short", async ({
  page,
  studio,
}) => {
  const link = "seed=1&world=box&cols=200&rows=200&fill=0.2";
  await page.goto(`./?${link}&speed=1`);
  await expect.poll(() => studio.tree.evaluate((tree) => tree.snapshot?.length)).toBeLessThan(8000);
  await studio.grow(`${link}&speed=max&particles=500`);
  await expect(page.getByText("before it had filled its world")).toBeVisible();
  await studio.grow(`${link}&speed=max&root=base&wind=1&wind-angle=-90`);
  await expect(page.getByText("ran out of walkers")).toBeVisible();
});
