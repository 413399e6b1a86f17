import { truncateSync, writeFileSync } from "node:fs";
import { command, nativeSummary } from "../../node/command";
import {
  BADGE_SVG,
  drop,
  EDITOR_SVG,
  INLINE_SVG,
  rasterFile,
  textFile,
  turned,
  vastPng,
} from "./pictures";
import { expect, test } from "./studio";

test("real pictures are traced by their subject, upright", async ({ page, studio }) => {
  await studio.grow();
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const png = { mimeType: "image/png", width: 400 } as const;
  const photo = { mimeType: "image/jpeg", width: 4000, ground: "#cdbfa8", ink: "#403830" } as const;
  const cases = [
    [textFile("editor.svg", EDITOR_SVG), 3],
    [textFile("icon.svg", BADGE_SVG), 3],
    [textFile("inline.svg", INLINE_SVG), 3],
    [await rasterFile(page, "white-on-clear.png", { ...png, ground: "#0000", ink: "#fff" }), 3],
    [await rasterFile(page, "light-on-dark.png", { ...png, ground: "#123", ink: "#eda" }), 3],
    [await rasterFile(page, "misnamed.svg", { ...png, ground: "#0a0", ink: "#f22" }), 3],
    [turned(await rasterFile(page, "photo.jpg", photo)), 1 / 3],
  ] as const;
  for (const [file, shape] of cases) {
    await drop(page, file);
    const card = page.getByRole("dialog", { name: "Grow from this picture?" });
    await expect(card).toContainText(file.name);
    const traced = await card.getByRole("img").evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas;
      const middle = canvas.getContext("2d")?.getImageData(width / 2, height / 2, 1, 1).data[3];
      return { width, height, middle };
    });
    expect(traced.width / traced.height / shape, file.name).toBeCloseTo(1, 1);
    expect(Math.max(traced.width, traced.height), file.name).toBeGreaterThan(400);
    expect(traced.middle, file.name).toBe(255);
    await studio.button("Cancel").click();
  }
  expect(await studio.count()).toBe(2000);
  await expect(page).toHaveTitle(/^Brownian tree/);
  expect(requests.join()).not.toContain("wanted-by-svg");
});

test("a picked picture becomes the roots @quick", async ({ page, studio }) => {
  await studio.grow();
  await studio.panel("Draw");
  const chooser = page.waitForEvent("filechooser");
  await studio.button("Choose a picture…").press("Enter");
  await (await chooser).setFiles(textFile("mark.svg", EDITOR_SVG));
  await expect(studio.button("Grow from it")).toBeFocused();
  const traced = page.getByRole("img", { name: "traced" });
  const middle = () =>
    traced.evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas;
      return canvas.getContext("2d").getImageData(width / 2, height / 2, 1, 1).data[3];
    });
  expect(await middle()).toBe(255);
  await page.getByRole("switch", { name: "Outline only" }).press("Space");
  await expect.poll(middle).toBe(0);
  await studio.button("Grow from it").press("Enter");
  await expect.poll(studio.link).toContain("drawing=");
  await page.getByRole("slider", { name: "Timeline" }).press("End");
  await studio.finished();
  const { width, height } = await studio.ink();
  expect(width).toBeGreaterThan(1.5 * height);
});

test("on a low phone the card's buttons are in reach, it shows an error, and Back closes it", async ({
  page,
  studio,
}) => {
  await page.setViewportSize({ width: 390, height: 620 });
  await studio.grow();
  const first = await studio.address();
  await page.keyboard.press("n");
  const second = await studio.address();
  const card = page.getByRole("dialog");
  await drop(page, textFile("mark.svg", EDITOR_SVG));
  await expect(studio.button("Grow from it")).toBeInViewport({ ratio: 1 });
  await drop(page, textFile("empty.png", ""));
  await expect(card.getByRole("alert")).toContainText("it is empty");
  await page.goBack();
  await expect(card).toBeHidden();
  expect(await studio.address()).toBe(second);

  await drop(page, textFile("mark.svg", EDITOR_SVG));
  await studio.button("Grow from it").click();
  await expect(page).toHaveURL(/drawing=/);
  await expect(page.locator(".notice")).toHaveCount(0);
  for (const address of [second, first]) {
    await page.goBack();
    await expect(page).toHaveURL(address);
  }
});

test("an unusable file is explained, and the work is left alone", async ({
  page,
  studio,
}, info) => {
  await studio.grow();
  const before = await studio.state();
  const plain = { mimeType: "image/png", width: 40, ground: "#fff", ink: "#fff" } as const;
  const blank = await rasterFile(page, "blank.png", plain);
  await studio.panel("Draw");
  const picker = page.locator("input[type=file]");
  for (const [file, reason] of [
    [textFile("empty.png", "", "image/png"), "it is empty"],
    [textFile("notes.txt", "Buy soil.", "text/plain"), "not a PNG, JPEG, WebP or SVG"],
    [textFile("me.heic", "\0\0\0\x18ftypheic", "image/heic"), "Convert it to one of those"],
    [textFile("cut.svg", EDITOR_SVG.slice(0, 400)), "not a well-formed SVG"],
    [textFile("vast.svg", EDITOR_SVG.padEnd(5_000_001)), "the limit for an SVG is 5 MB"],
    [{ ...blank, name: "cut.png", buffer: blank.buffer.subarray(0, 20) }, "damaged"],
    [vastPng(12_000), "the limit is 120 megapixels"],
    [blank, "nothing in it stands out"],
  ] as const) {
    await picker.setInputFiles(file);
    await expect(page.getByText(`${file.name} cannot be used`)).toContainText(reason);
  }
  const heavy = info.outputPath("heavy.png");
  writeFileSync(heavy, blank.buffer);
  truncateSync(heavy, 50_000_001);
  await picker.setInputFiles(heavy);
  await expect(page.getByText("the limit for a picture is 50 MB")).toBeVisible();
  expect(await studio.state()).toEqual(before);
});

test("a dropped picture that carries a link regrows its tree", async ({ page, studio }) => {
  await studio.grow();
  for (const [format, mimeType] of Object.entries({ png: "image/png", svg: "image/svg+xml" })) {
    const link = `seed=${format}&particles=300&speed=max`;
    await drop(page, {
      name: `tree.${format}`,
      mimeType,
      buffer: command(link, "--format", format),
    });
    await expect.poll(studio.fingerprint).toBe(nativeSummary(link).fingerprint);
  }
});

test("a pasted picture is offered too", async ({ page, studio }) => {
  await studio.grow();
  const raster = { mimeType: "image/png", width: 200, ground: "#fff", ink: "#000" } as const;
  const { buffer } = await rasterFile(page, "copied.png", raster);
  await page.evaluate((bytes) => {
    const picture = new Blob([Uint8Array.from(bytes)], { type: "image/png" });
    return navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
  }, Array.from(buffer));
  await page.keyboard.press("ControlOrMeta+v");
  await expect(page.getByRole("dialog", { name: "Grow from this picture?" })).toBeVisible();
});

test("words pasted with a picture of themselves stay words", async ({ page, studio }) => {
  await studio.grow();
  const words = (await studio.panel("Draw")).locator("textarea");
  const raster = { mimeType: "image/png", width: 200, ground: "#fff", ink: "#000" } as const;
  const { buffer } = await rasterFile(page, "copied.png", raster);
  await page.evaluate((bytes) => {
    const picture = new Blob([Uint8Array.from(bytes)], { type: "image/png" });
    const item = new ClipboardItem({ "image/png": picture, "text/plain": "oak" });
    return navigator.clipboard.write([item]);
  }, Array.from(buffer));
  await words.fill("");
  await words.press("ControlOrMeta+v");
  await expect(words).toHaveValue("oak");
});
