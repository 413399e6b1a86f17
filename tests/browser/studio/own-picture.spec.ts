import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { type Camera, CLEAN, disc, photographs, SIDE, sierpinski } from "./photographs";
import { drop, type PictureFile, textFile, vastPng } from "./pictures";
import { expect, type Studio, test } from "./studio";

const ON_PAPER = { ink: [50, 40, 30], ground: [225, 220, 205] } satisfies Partial<Camera>;
const ON_BLACK = { ink: [230, 220, 200], ground: [35, 40, 50] } satisfies Partial<Camera>;
/** Copper in its sulphate: the two are about as bright. */
const IN_BLUE = { ink: [170, 90, 50], ground: [50, 130, 210] } satisfies Partial<Camera>;
const PHONES: Camera[] = [
  { ...ON_PAPER, blur: 2, noise: 12, shade: 0.5, quality: 0.6 },
  { ...ON_BLACK, blur: 1.5, noise: 10, shade: 0.4, quality: 0.7 },
  { ...IN_BLUE, blur: 1.2, noise: 8, shade: 0.3, quality: 0.7 },
];
const METHODS = ["boxes", "mass"] as const;

const cardOf = (page: Page): Locator => page.getByRole("dialog", { name: "A picture of your own" });

/** What the card says of one picture, once it has caught up. */
async function figures(page: Page, title = "Your picture") {
  await page.waitForFunction(() => document.querySelector('.results[aria-busy="false"]'));
  const text = (await page.getByRole("group", { name: title }).textContent()) ?? "";
  const figureBy = (name: string) => {
    const [, dimension, error] = new RegExp(`By ${name}([\\d.]+) ± ([\\d.]+)`).exec(text) ?? [];
    return { dimension: Number(dimension), error: Number(error) };
  };
  const stroke = Number(/Branches ([\d.]+)/.exec(text)?.[1]);
  return { text, stroke, boxes: figureBy("boxes"), mass: figureBy("mass") };
}

async function measure(page: Page, file: PictureFile) {
  const picker = page.locator('input[accept="image/*"]:not([capture])').last();
  await picker.setInputFiles(file);
  await page.waitForFunction(
    (name) => document.querySelector(".picture-card bdi")?.textContent === name,
    file.name,
  );
  return figures(page);
}

async function openMeasure(studio: Studio): Promise<void> {
  await studio.page.emulateMedia({ reducedMotion: "reduce" });
  await studio.grow("seed=7&particles=300&speed=max");
  await studio.panel("Measure");
}

/** Figures are shown in hundredths, and compared as such. */
function expectWithin(found: number, wanted: number, error: number, message: string): void {
  expect(Math.round(100 * Math.abs(found - wanted)), message).toBeLessThanOrEqual(
    Math.round(100 * error),
  );
}

/** Drags a handle to a place in the picture's pixels. */
async function dragTo(page: Page, name: string, x: number, y: number): Promise<void> {
  const photo = await cardOf(page).getByRole("img").first().boundingBox();
  const handle = await page.getByRole("button", { name }).boundingBox();
  if (!photo || !handle) throw new Error(`${name} is not on show`);
  await page.mouse.move(handle.x + handle.width / 2, handle.y + handle.height / 2);
  await page.mouse.down();
  await page.mouse.move(photo.x + (photo.width * x) / SIDE, photo.y + (photo.height * y) / SIDE);
  await page.mouse.up();
}

test("a blurred, noisy JPEG of a tree measures within its error of the clean picture", async ({
  page,
  studio,
}) => {
  await openMeasure(studio);
  for (const link of ["seed=2&particles=4000", "seed=3&particles=30000&draw=branches"]) {
    const [original, ...photos] = await photographs(page, { link }, CLEAN, ...PHONES);
    const clean = await measure(page, original);
    for (const photo of photos) {
      const found = await measure(page, photo);
      const simulated = await figures(page, "Simulated tree");
      for (const method of METHODS) {
        const [{ dimension, error }, message] = [found[method], `${link} ${photo.name} ${method}`];
        expectWithin(dimension, clean[method].dimension, error, message);
        // An error that covered everything would say nothing.
        expect(error, message).toBeLessThan(0.15);
      }
      const apart = Math.hypot(found.boxes.error, simulated.boxes.error);
      expectWithin(simulated.boxes.dimension, found.boxes.dimension, apart, `${link} simulated`);
      expect(Math.abs(simulated.stroke / found.stroke - 1)).toBeLessThan(0.15);
    }
  }
});

test("a line, a disc and Sierpiński's triangle have their own dimensions", async ({
  page,
  studio,
}) => {
  await openMeasure(studio);
  const shapes = [
    ["line.png", "M40 100L680 500l-1 2L39 102z", CLEAN, 1],
    ["disc.jpeg", disc(360, 360, 300), PHONES[0], 2],
    ["triangle.png", sierpinski(30, 650, 660), CLEAN, Math.log2(3)],
  ] as const;
  for (const [name, path, camera, dimension] of shapes) {
    const [file] = await photographs(page, { path }, camera);
    let found = await measure(page, { ...file, name });
    if (name === "triangle.png") {
      // Its middle is a hole, and it is about a corner that it repeats itself.
      await dragTo(page, "Centre", 30, 650);
      found = await figures(page);
    }
    for (const method of METHODS) {
      expectWithin(found[method].dimension, dimension, 0.04, `${name} ${method}`);
    }
  }
});

test("crop, despeckle and threshold decide what counts, and the points can be saved @quick", async ({
  page,
  studio,
}) => {
  await openMeasure(studio);
  const dust = Array.from({ length: 40 }, (_, at) => disc(30 + 16 * at, 40 + ((at * 97) % 200), 3));
  const path = `M40 300h640v2H40z${disc(360, 560, 100)}${dust.join("")}`;
  const [file] = await photographs(page, { path }, CLEAN);
  const all = await measure(page, file);

  await dragTo(page, "Crop, bottom right corner", SIDE, 460);
  const corner = studio.button("Crop, bottom left corner");
  for (let press = 0; press < 2; press++) await corner.press("Shift+ArrowUp");
  expect((await figures(page)).boxes.dimension).not.toBe(1);
  await page.getByLabel("Despeckle").fill("7");
  expect((await figures(page)).boxes.dimension).toBe(1);

  const download = page.waitForEvent("download");
  await cardOf(page).getByRole("button", { name: "Save points as CSV" }).click();
  const rows = readFileSync(await (await download).path(), "utf8").split("\n");
  expect(rows[0]).toBe("box_size,boxes,fitted,simulated");
  expect(rows).toEqual(expect.arrayContaining(["10,64,1,0", "80,8,1,0", "160,4,0,0"]));
  expect(rows.filter((row) => row.endsWith(",1,1")).length).toBeGreaterThan(6);

  await studio.choose("The subject is", "Light");
  await page.getByLabel("Threshold").fill("254");
  expect((await figures(page)).text).toContain("Nothing stands out");
  await studio.button("Reset").click();
  expect(await figures(page)).toEqual(all);
});

test("a dropped picture can be measured, stays on the device and changes no tree", async ({
  page,
  studio,
}) => {
  await studio.grow();
  const [file, other] = await photographs(page, { path: disc(360, 360, 200) }, CLEAN, PHONES[1]);
  const address = await studio.address();
  const requests: string[] = [];
  page.on("request", (request) => {
    if (request.url().startsWith("http")) requests.push(`${request.method()} ${request.url()}`);
  });
  await drop(page, file);
  await studio.button("Measure its dimension instead").click();
  expect((await figures(page)).mass.dimension).toBe(2);
  expect((await figures(page, "Simulated tree")).text).toContain("No tree has branches so stout");

  const cut = { ...other, name: "<b>cut.jpg", buffer: other.buffer.subarray(0, 4000) };
  for (const [bad, why] of [
    [cut, "<b>cut.jpg cannot be used: it is damaged"],
    [vastPng(12_000), "the limit is 120 megapixels"],
    [vastPng(16), "16 × 16 pixels, and is too small"],
    [textFile("notes.txt", "Copper", "text/plain"), "is not a PNG, JPEG, WebP or SVG"],
  ] as const) {
    await drop(page, bad);
    await expect(cardOf(page).getByRole("alert")).toContainText(why);
  }
  await expect(cardOf(page)).toContainText(file.name);
  await page.keyboard.press("Escape");
  await studio.button("Back to the last picture").click();
  await expect(cardOf(page)).toContainText(file.name);
  const axe = new AxeBuilder({ page }).setLegacyMode().include("dialog");
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect((await axe.analyze()).violations).toEqual([]);

  await page.keyboard.press("Escape");
  await drop(page, other);
  await expect(cardOf(page)).toContainText(other.name);
  expect(await studio.address()).toBe(address);
  for (const request of requests) expect(request).toMatch(/^GET [^?]*\/assets\/[\w.-]+$/);
});
