// The Export panel. Its files are compared with the command's, or opened by FFmpeg.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { command, nativeSummary } from "../node/command";
import { choose, previewOf, save, saveButton } from "./studio/exporting";
import { expect, SLOW, SMALL, test } from "./studio/studio";

/** Each frame of a picture or a video as RGB, in blocks of 4 pixels a side. */
function frames(input: Buffer | string, width: number, height: number): Buffer[] {
  const source = typeof input === "string" ? input : "-";
  const filter = `format=rgb24,scale=${width / 4}:${height / 4}:flags=area`;
  const output = ["-vf", filter, "-fps_mode", "passthrough", "-f", "rawvideo", "-pix_fmt", "rgb24"];
  const video = execFileSync("ffmpeg", ["-v", "error", "-i", source, ...output, "-"], {
    input: typeof input === "string" ? undefined : input,
    maxBuffer: 2 ** 28,
  });
  const length = (width / 4) * (height / 4) * 3;
  const frame = (_: unknown, at: number) => video.subarray(at * length, (at + 1) * length);
  return Array.from({ length: video.length / length }, frame);
}

/** The summed difference between two frames, less the few levels that video always loses. */
function distance(a: Buffer, b: Buffer): number {
  return a.reduce((sum, value, at) => sum + Math.max(0, Math.abs(value - (b[at] ?? 0)) - 3), 0);
}

test("every still format and GIF is the command's, byte for byte @quick", async ({ studio }) => {
  const link = "preset=grove&seed=7&cols=90&rows=60&particles=700&speed=max";
  await studio.grow(link);
  const cases: [string, Record<string, string>, string[]][] = [
    ["PBM", {}, []],
    ["CSV", {}, []],
    ["PNG", { "Longer side": "900" }, ["--size", "900"]],
    [
      "SVG",
      { Shape: "portrait", "Longer side": "297", Pens: "4", "Prune twigs": "2" },
      ["--mm", "210x297", "--pens", "4", "--prune", "2"],
    ],
    [
      "GIF",
      { Shape: "custom", Width: "120", Height: "70", Duration: "1" },
      ["--size", "120x70", "--duration", "1"],
    ],
  ];
  for (const [format, fields, flags] of cases) {
    const { name, bytes } = await save(await choose(studio, format, fields));
    expect(name).toBe(`brownian-grove-7.${format.toLowerCase()}`);
    expect(bytes.equals(command(link, "--format", format, ...flags)), format).toBe(true);
  }
});

test("a transparent poster larger than any phone's canvas needs no worker", async ({
  studio,
  page,
}) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "Worker"));
  await studio.grow(SMALL);
  const panel = await choose(studio, "PNG", { "Longer side": "4200" });
  await panel.getByRole("switch", { name: "Transparent background" }).check();
  const expected = command(
    SMALL,
    "--background",
    "transparent",
    "--size",
    "4200",
    "--format",
    "png",
  );
  expect((await save(panel)).bytes.equals(expected)).toBe(true);
});

test("a worker that cannot load is done without", async ({ studio, page, context }) => {
  await context.route(/worker/, (route) => route.abort());
  await studio.grow(SMALL);
  const refused = context.waitForEvent("requestfailed");
  const { bytes } = await save(await choose(studio, "CSV"));
  await refused;
  expect(page.workers()).toEqual([]);
  expect(bytes.toString()).toBe(command(SMALL, "--format", "csv").toString());
});

test("as on screen, a picture has the moment and the close-up shown", { tag: "@ffmpeg" }, async ({
  studio,
  page,
}) => {
  await page.goto(`./?${SLOW}`);
  await expect.poll(studio.count).toBeGreaterThan(200);
  await studio.button("Pause").click();
  const { count, fingerprint } = await studio.state();
  const panel = await choose(studio, "PNG", { "Longer side": "400" });
  await studio.choose("Content", "As on screen");
  const fitted = await save(panel);
  expect(nativeSummary(fitted.path)).toMatchObject({ count, fingerprint });

  await page.mouse.move(350, 350);
  await page.mouse.wheel(0, -900);
  await studio.atRest();
  const lit = (png: Buffer) => frames(png, 400, 400)[0]?.filter((value) => value > 60).length ?? 0;
  expect(lit((await save(panel)).bytes)).toBeGreaterThan(1.5 * lit(fitted.bytes));
});

for (const [container, codec] of Object.entries({ mp4: "h264", webm: "vp9" })) {
  test(`${container} shows even growth into the finished picture`, { tag: "@ffmpeg" }, async ({
    studio,
  }) => {
    await studio.grow(SMALL);
    const fields = { Shape: "wide", "Longer side": "384", Duration: "2", "File type": container };
    const { name, path } = await save(await choose(studio, "Video", fields));
    expect(name).toBe(`brownian-tree-7.${container}`);
    const entries = "stream=codec_name,width,height:format=duration";
    const probe = execFileSync("ffprobe", [
      "-v",
      "error",
      "-show_entries",
      entries,
      "-of",
      "json",
      path,
    ]);
    const { streams, format } = JSON.parse(probe.toString());
    expect(streams).toMatchObject([{ codec_name: codec, width: 384, height: 216 }]);
    expect(Number(format.duration)).toBeCloseTo(2, 1);

    const video = frames(path, 384, 216);
    expect(video).toHaveLength(60);
    const [picture] = frames(command(SMALL, "--size", "384x216", "--format", "png"), 384, 216);
    const gaps = [0, 20, 35, 45, 59].map((at) => distance(picture as Buffer, video[at] as Buffer));
    expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
    expect(gaps.at(-1)).toBeLessThan(0.1 * (gaps[0] ?? 0));
  });
}

test("a video keeps its colours", { tag: "@ffmpeg" }, async ({ studio }) => {
  await studio.grow(`${SMALL}&background=20c040`);
  for (const container of ["mp4", "webm"]) {
    const fields = { "Longer side": "160", Duration: "0.2", "File type": container };
    const [first] = frames((await save(await choose(studio, "Video", fields))).path, 160, 160);
    expect(distance(Buffer.from("20c040", "hex"), first), container).toBe(0);
  }
});

test("a video replays the feeding", { tag: "@ffmpeg" }, async ({ studio }) => {
  const fed = `${SMALL}&feed=300,70,0,8_700,70,-70,8_1100,0,-120,8_1500,-70,-90,8_1900,0,0,0`;
  await studio.grow(fed);
  const fields = { Shape: "wide", "Longer side": "384", Duration: "2" };
  const last = frames((await save(await choose(studio, "Video", fields))).path, 384, 216).at(-1);
  const [own, unfed] = [fed, SMALL].map((link) =>
    distance(frames(command(link, "--size", "384x216", "--format", "png"), 384, 216)[0], last),
  );
  expect(own).toBeLessThan(0.1 * unfed);
});

test("with no video encoder, it says so and offers a GIF", async ({ studio, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "VideoEncoder"));
  await studio.grow(SMALL);
  const panel = await choose(studio, "Video");
  await expect(panel).toContainText("no video encoder");
  await expect(saveButton(panel)).toBeHidden();
  await panel.getByRole("button", { name: "Make a GIF instead" }).click();
  await expect(saveButton(panel)).toHaveText("Save GIF");
});

test("a long export shows progress, leaves the page working, and can be cancelled", async ({
  studio,
  page,
}) => {
  await studio.grow(SMALL);
  const downloads: string[] = [];
  page.on("download", (download) => downloads.push(download.suggestedFilename()));
  for (const format of ["GIF", "Video"]) {
    const panel = await choose(studio, format, { Duration: "120" });
    await saveButton(panel).click();
    await expect(panel).toContainText(/Writing the file: [1-9]/);
    await expect(panel.getByRole("progressbar")).toBeVisible();
    await studio.choose("Format", "CSV");
    await panel.getByRole("button", { name: "Cancel" }).click();
    await expect(panel.getByRole("status")).toHaveText("Cancelled.");
    await expect.poll(() => page.workers()).toEqual([]);
  }
  await save(await choose(studio, "CSV"));
  expect(downloads).toEqual(["brownian-tree-7.csv"]);
});

test("a size past the limit is stopped at its field", async ({ studio }) => {
  await studio.grow(SMALL);
  const panel = await choose(studio, "PNG", { "Longer side": "16385" });
  await saveButton(panel).click();
  await expect(panel.locator("input:invalid")).toBeFocused();
  await expect(panel.getByRole("progressbar")).toHaveCount(0);
});

test("every number field has the range of the command's flag", async ({ studio }) => {
  const help = command("--help").toString().replace(/\s+/g, " ");
  const flags: Record<string, Record<string, string>> = {
    PNG: { "Longer side (px)": "size" },
    SVG: { "Longer side (mm)": "mm", Pens: "pens", "Prune twigs": "prune" },
    Video: { Duration: "duration" },
    STL: { "Longest side": "mm", Base: "base", "Least width": "least-width" },
  };
  await studio.grow(SMALL);
  for (const [format, fields] of Object.entries(flags)) {
    const panel = await choose(studio, format);
    for (const [label, flag] of Object.entries(fields)) {
      const takes = new RegExp(`--${flag} <VALUE>.*? Takes (.*?) from (\\S+) to (\\S+)\\. `);
      const [, noun, min, max] = takes.exec(help) ?? [];
      const range = await panel
        .getByLabel(label)
        .evaluate(({ min, max, step }: HTMLInputElement) => [min, max, step !== "any"]);
      expect(range, flag).toEqual([min, max, /whole|pixels/.test(noun)]);
    }
  }
});

test("the shortest clip and a fraction of a millimetre are the command's", async ({ studio }) => {
  await studio.grow(SMALL);
  const cases: [string, Record<string, string>, string[]][] = [
    ["GIF", { "Longer side": "80", Duration: "0.1" }, ["--size", "80", "--duration", "0.1"]],
    ["SVG", { "Longer side": "215.9" }, ["--mm", "215.9"]],
  ];
  for (const [format, fields, flags] of cases) {
    const { bytes } = await save(await choose(studio, format, fields));
    expect(bytes.equals(command(SMALL, "--format", format, ...flags)), format).toBe(true);
  }
});

test("a field comes and goes with its condition, and the focus stays", async ({ studio }) => {
  await studio.grow(SMALL);
  const panel = await choose(studio, "SVG");
  await panel.getByLabel("Made of").press("ArrowDown");
  await expect(panel.getByLabel("Least width")).toBeVisible();
  await expect(panel.getByLabel("Pens")).toHaveCount(0);
  await expect(panel.getByLabel("Made of")).toBeFocused();
});

test("a panel whose tools cannot be fetched says so, and tries again", async ({ studio, page }) => {
  // The page also fetches the tools by itself when it is idle, so they are refused from the start.
  const tools = /brownian_tree_bg/;
  await page.route(tools, (route) => route.abort());
  await studio.grow(SMALL);
  const panel = await studio.panel("Export");
  await expect(panel).toContainText("needs a connection once");
  await page.unroute(tools);
  await studio.button("Try again").click();
  await expect(saveButton(panel)).toHaveText("Save PNG");
});

test("a preview's limit applies to the particles that it will show", async ({ studio, page }) => {
  await page.goto("./?seed=7&particles=3M&speed=200");
  await expect.poll(studio.count).toBeGreaterThan(50);
  await studio.button("Pause").click();
  const cases = { PNG: {}, GIF: {}, SVG: { "Made of": "particles" }, STL: {} };
  for (const [format, fields] of Object.entries(cases)) {
    const panel = await choose(studio, format, fields);
    await studio.choose("Content", "Whole tree");
    await expect(panel.locator("figcaption")).toContainText("too large to preview");
    await studio.choose("Content", "As on screen");
    expect(Math.min(...(await previewOf(panel))), format).toBeGreaterThan(100);
    await expect(panel.locator("figcaption")).not.toContainText("too large");
  }
});

test("a saved picture, dropped on the page, regrows its tree whatever the seed @quick", async ({
  studio,
  page,
}) => {
  const seed = `../<b>"hêtre"]]>'&.exe`;
  for (const format of ["PNG", "SVG"]) {
    await studio.grow(`particles=500&speed=max&seed=${encodeURIComponent(seed)}`);
    const original = await studio.state();
    const { name, bytes } = await save(await choose(studio, format, { "Longer side": "100" }));
    expect(name).toBe(`brownian-tree-b-hêtre-exe.${format.toLowerCase()}`);

    await studio.grow(SMALL);
    const dataTransfer = await page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
        return transfer;
      },
      { name, bytes: [...bytes] },
    );
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await expect.poll(() => studio.state()).toEqual(original);
  }
});

test("the panel's code is not fetched until it opens, nor the muxer until a video is saved", async ({
  studio,
  page,
}) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await studio.grow(SMALL);
  expect(fetched.filter((url) => /assets\/(export|video|worker)/.test(url))).toEqual([]);
  await previewOf(await choose(studio, "Video"));
  expect(fetched.filter((url) => /video/.test(url))).toEqual([]);
});

test("the panel previews the file, gives paper its pixels, and says what is left out", async ({
  studio,
}) => {
  const link = "seed=7&particles=300&glow=0.5&speed=max";
  await studio.grow(link);
  const panel = await choose(studio, "PNG", { Shape: "a5", Resolution: "150" });
  await expect(panel).toContainText("148 × 210 mm, 874 × 1,240 pixels");
  await expect(panel).not.toContainText("leaves out");
  await expect.poll(() => previewOf(panel)).toEqual([508, 720]);
  const poster = command(link, "--format", "png", "--size", "874x1240", "--mm", "148x210");
  expect((await save(panel)).bytes.equals(poster)).toBe(true);

  await choose(studio, "SVG");
  await expect(panel).toContainText("This file leaves out the glow.");
  await choose(studio, "STL");
  await expect(panel).toContainText("This file leaves out the glow, the colours and the link.");
  await expect.poll(() => previewOf(panel)).toEqual([720, 720]);
  await choose(studio, "GLB", { "Least width": "50" });
  await expect(panel.locator("figcaption")).toContainText(
    "Least width (50 mm) is more than a tenth of Longest side (100 mm)",
  );
});

test("outlines and meshes are the command's, byte for byte @quick", async ({ studio }) => {
  const link = "seed=7&particles=200&draw=branches&speed=max";
  await studio.grow(link);
  const cases: [string, Record<string, string>, string[]][] = [
    ["SVG", { "Made of": "outline", "Least width": "2.5" }, ["--marks", "outline"]],
    ["STL", { "Longest side": "60", Base: "2" }, ["--mm", "60", "--base", "2"]],
    ["GLB", { Base: "0" }, ["--mm", "60"]],
  ];
  for (const [format, fields, flags] of cases) {
    const { bytes } = await save(await choose(studio, format, fields));
    const expected = command(link, "--format", format, "--least-width", "2.5", ...flags);
    expect(bytes.equals(expected), format).toBe(true);
  }
});

test("a solid tree gives the command's files, with a whole turn, and no flat format", async ({
  studio,
}) => {
  const link = "seed=7&particles=400&dimensions=3&turn=20&speed=max";
  await studio.grow(link);
  const cases: [string, Record<string, string>, string[]][] = [
    ["CSV", {}, []],
    ["PNG", { "Longer side": "500" }, ["--size", "500"]],
    [
      "GIF",
      { "Longer side": "120", Duration: "1" },
      ["--size", "120", "--duration", "1", "--turns", "1"],
    ],
  ];
  for (const [format, fields, flags] of cases) {
    const { bytes } = await save(await choose(studio, format, fields));
    expect(bytes.equals(command(link, "--format", format, ...flags)), format).toBe(true);
  }
  const panel = await choose(studio, "SVG");
  await expect(panel).toContainText("SVG holds only flat trees");
  await expect(saveButton(panel)).toBeHidden();
});

test("the rarer formats are folded, and a double click saves one clip of a story's size", async ({
  page,
  studio,
}) => {
  await studio.grow("seed=7&particles=200&speed=max");
  const panel = await studio.panel("Export");
  const formats = panel.getByRole("group", { name: "Format" }).getByRole("radio");
  await expect(formats).toHaveCount(4);
  await choose(studio, "GIF", { Shape: "1080 × 1920", Duration: "0.2" });
  await panel.getByRole("switch", { name: "Loop" }).check();
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await saveButton(panel).dblclick();
  await expect(panel.getByRole("status")).toContainText("Saved");
  await expect.poll(() => downloads.length).toBe(1);
  const flags = ["--size", "1080x1920", "--duration", "0.2", "--loop", "--format", "gif"];
  expect(
    readFileSync(await downloads[0].path()).equals(command(await studio.link(), ...flags)),
  ).toBe(true);
});

test("with no connection, Export says that it needs one", async ({ page, studio }) => {
  await page.route(/\/assets\/(export|tools)/, (route) => route.abort());
  await studio.grow();
  await expect(await studio.panel("Export")).toContainText("needs a connection once");
});
