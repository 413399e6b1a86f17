import { readFileSync } from "node:fs";
import { installProbe } from "../../../scripts/probe.mjs";
import { command } from "../../node/command";
import { expect, SMALL, type Studio, test } from "./studio";

const summaries = (...args: string[]) =>
  command(...args, "--format", "json")
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

async function saved(studio: Studio, label: string): Promise<string[][]> {
  const download = studio.page.waitForEvent("download");
  await studio.button(label).click();
  const text = readFileSync(await (await download).path(), "utf8");
  return text
    .trim()
    .split("\n")
    .map((row) => row.split(","));
}

test("Measure shows the command's figures, and 1.71 only where it applies @quick", async ({
  studio,
}) => {
  await studio.grow();
  const panel = await studio.panel("Measure");
  const [summary] = summaries(SMALL);
  const figure = (name: string) =>
    `${summary[name].toFixed(2)} ± ${summary[`${name}_error`].toFixed(2)}`;
  await expect(panel).toContainText(
    `By gyration${figure("dimension")}${summary.dimension_range[0]} to 2,000 particles`,
  );
  await expect(panel).toContainText(
    `By boxes${figure("box_dimension")}Boxes ${Math.round(summary.box_dimension_range[0])} to`,
  );
  await expect(panel).toContainText(`Radius of gyration${summary.gyration.toFixed(1)}`);
  await expect(panel).toContainText(/Particles2,000Particles per second[1-9]/);
  await expect(panel.getByRole("img").locator("polyline")).toHaveCount(2);
  const published = panel.getByText("1.710 ± 0.001 (Menshutin and Shchur, 2006)");
  await expect(published).toBeVisible();

  const points = await saved(studio, "Save points as CSV");
  expect(points[0]).toEqual(["particles", "gyration", "fitted"]);
  expect(points.at(-1).map(Number)).toEqual([2000, summary.gyration, 1]);
  expect(Number(points.find((row) => row[2] === "1")[0])).toBe(summary.dimension_range[0]);
  await studio.choose("Plot", "Boxes");
  expect((await saved(studio, "Save points as CSV")).filter((row) => row[2] === "1")).toHaveLength(
    4,
  );

  await (await studio.settings("Grow")).getByRole("switch", { name: "Mirror" }).check();
  await studio.panel("Measure");
  await expect(published).toBeHidden();
  await expect(panel.locator("polyline")).toHaveCount(1);
});

test("a filled tree is not held against the published dimension", async ({ studio }) => {
  await studio.grow("seed=1&world=box&cols=200&rows=200&fill=0.2&speed=max");
  const panel = await studio.panel("Measure");
  await expect(panel).toContainText("is for free growth from one root, unlike this tree.");
  await expect(panel.getByText("1.710 ± 0.001 (Menshutin and Shchur, 2006)")).toBeHidden();
});

test("a tree with no centre has a box dimension, and a reason for the other", async ({
  studio,
}) => {
  await studio.grow("preset=ring&seed=1&speed=max");
  const panel = await studio.panel("Measure");
  await expect(panel).toContainText(
    /By gyration–The tree does not spread from one root.By boxes1\.7/,
  );
});

test("many seeds give the command's runs and their mean, and can be cancelled", async ({
  studio,
}) => {
  await studio.grow();
  const panel = await studio.panel("Measure");
  await studio.button("Grow and measure them").click();
  await expect(panel.getByRole("status")).toHaveText("10 trees of 2,000 particles.");
  const runs = summaries("particles=2000", "--seeds", "1..10");
  const [header, ...rows] = await saved(studio, "Save runs as CSV");
  expect(rows.map((row) => row.map(Number))).toEqual(
    runs.map((run, at) => header.map((name) => (name === "seed" ? at + 1 : run[name]))),
  );
  const mean = runs.reduce((sum, run) => sum + run.dimension, 0) / 10;
  const spread = Math.sqrt(runs.reduce((sum, run) => sum + (run.dimension - mean) ** 2, 0) / 9);
  await expect(panel.getByRole("row", { name: "By gyration" })).toHaveText(
    `By gyration${mean.toFixed(3)} ± ${(spread / Math.sqrt(10)).toFixed(3)}${spread.toFixed(3)}`,
  );
  await expect(panel.getByRole("row", { name: "Published" })).toContainText("1.710");

  await studio.button("New seed").click();
  await expect(panel.getByRole("table")).toBeVisible();
  await studio.finished();
  await studio.button("Keep growing").click();
  await expect(panel.getByText("Grown with")).toHaveText(
    "Grown with Preset Tree and Particles 2,000. The tree on screen has other settings.",
  );
  await studio.finished();
  await studio.page.mouse.click(300, 200, { delay: 300 });
  await expect.poll(studio.link).toContain("feed=");
  await expect(panel.getByRole("row", { name: "Published" })).toContainText("1.710");
  expect((await saved(studio, "Save runs as CSV")).slice(1)).toEqual(rows);

  await studio.page.addInitScript(installProbe);
  await studio.grow("seed=7&particles=60000&speed=max");
  await studio.panel("Measure");
  await studio.choose("Seeds", "300");
  await studio.button("Grow and measure them").click();
  await expect(panel.getByRole("table")).toBeVisible();
  await studio.button("Cancel").click();
  const cancelled = await panel.getByRole("status").textContent();
  expect(cancelled).toMatch(/^Cancelled after \d+ trees? of 60,000/);
  const calls = () => studio.page.evaluate(() => probe.wasmCalls);
  await studio.atRest();
  const before = await calls();
  await studio.atRest();
  expect(await calls()).toBe(before);
});

test("many seeds tell the counts that grew", async ({ studio }) => {
  await studio.grow("preset=drip&seed=1&speed=max");
  const panel = await studio.panel("Measure");
  await studio.button("Grow and measure them").click();
  await expect(panel.getByRole("status")).toHaveText("10 trees of 205 to 338 particles.");
  await expect(panel.getByText("Grown with")).toHaveText("Grown with Preset Drip.");
});

test("each plot is saved under a name of its own", async ({ page, studio }) => {
  await studio.grow();
  const panel = await studio.panel("Measure");
  for (const method of ["Gyration", "Boxes"]) {
    await panel.getByRole("radio", { name: method }).check();
    const download = page.waitForEvent("download");
    await studio.button("Save points as CSV").click();
    expect((await download).suggestedFilename()).toBe(
      `brownian-tree-7.${method.toLowerCase()}.csv`,
    );
  }
});
