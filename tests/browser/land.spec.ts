// A land in the Export panel, and the preview of a tile's repeat.

import { command } from "../node/command";
import { choose, previewOf, save } from "./studio/exporting";
import { expect, SMALL, test } from "./studio/studio";

const LAND = "seed=7&particles=2000&draw=relief&palette=terrain&speed=max";

test("heights are the command's, in each engine's kind of file", async ({ studio }) => {
  await studio.grow(LAND);
  const cases: [Record<string, string>, string, string[]][] = [
    [{ "Made for": "unity", Side: "257" }, "257.raw", ["--format", "r16", "--flip"]],
    [{ "Made for": "unreal", Side: "505" }, "505.png", ["--format", "png", "--heights"]],
    [{ "Made for": "godot" }, "1024.r16", ["--format", "r16"]],
    [
      { "Made for": "other", Width: "90", Height: "40" },
      "90x40.png",
      ["--format", "png", "--heights"],
    ],
  ];
  for (const [fields, ending, flags] of cases) {
    const { name, bytes } = await save(await choose(studio, "Terrain", fields));
    expect(name).toBe(`brownian-tree-7-heights-${ending}`);
    const size = ending.split(".")[0] ?? "";
    expect(bytes.equals(command(LAND, "--size", size, ...flags)), ending).toBe(true);
  }
  expect(await previewOf(await choose(studio, "Terrain"))).toEqual([90, 40]);
});

test("a land's picture and block are the command's, and SVG says why it has none", async ({
  studio,
}) => {
  await studio.grow(LAND);
  const picture = await save(await choose(studio, "PNG", { "Longer side": "600" }));
  expect(picture.bytes.equals(command(LAND, "--size", "600", "--format", "png"))).toBe(true);
  const block = await save(await choose(studio, "GLB"));
  expect(block.bytes.equals(command(LAND, "--format", "glb"))).toBe(true);
  const base = (await choose(studio, "STL", { "Longest side": "150" })).getByLabel("Base");
  await base.focus();
  await expect(base).toHaveValue("4.5");
  await base.fill("0");
  await base.blur();
  await expect(base).toHaveValue("1");
  await expect(await choose(studio, "SVG")).toContainText("SVG cannot show a landscape");
});

test("only a picture that wraps can be previewed as a repeat", async ({ studio }) => {
  await studio.grow(SMALL);
  const repeat = (await choose(studio, "PNG")).getByRole("switch", { name: "Preview the repeat" });
  await expect(repeat).toHaveCount(0);
  await studio.grow("seed=7&world=box&cols=90&rows=60&edge=wrap&fill=0.2&speed=max");
  const panel = await choose(studio, "PNG");
  await previewOf(panel);
  const image = panel.getByRole("img", { name: "Preview of the file" });
  await expect(image).not.toHaveCSS("background-image", /blob:/);
  await repeat.check();
  await expect(image).toHaveCSS("background-image", /blob:/);
});

test("a tile is still saved as one after a click with Root and a rewind", async ({
  page,
  studio,
}) => {
  await studio.grow("seed=7&world=box&cols=90&rows=60&edge=wrap&fill=0.2&speed=max");
  await studio.button("Root").click();
  await page.mouse.click(400, 300);
  await expect.poll(studio.link).toContain("root=drawing");
  await studio.finished();
  await page.getByRole("slider", { name: "Timeline" }).fill("500");
  expect(await studio.link()).not.toContain("view=");
  const { bytes } = await save(await choose(studio, "PNG", { "Longer side": "300" }));
  expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([300, 200]);
});
