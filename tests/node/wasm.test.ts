// dist/wasm/, where it needs no browser.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Export, initSync, Simulation } from "../../dist/wasm/brownian_tree.js";
import { ROOT } from "../../scripts/shell.mjs";
import { command } from "./command";

initSync({ module: readFileSync(`${ROOT}dist/wasm/brownian_tree_bg.wasm`) });

test("a solid tree's particles have the x, y and z of its CSV", () => {
  const link = "seed=1&dimensions=3&particles=20";
  const tree = new Simulation(link);
  while (!tree.ended) tree.step(20);
  const places = Array.from({ length: 21 }, (_, at) => [...tree.position(at), tree.z(at)]);
  const rows = command(link).toString().trim().split("\n").slice(2);
  const expected = rows.map((row) => [2, 3, 5].map((column) => Number(row.split(",")[column])));
  expect(places).toEqual([...expected, [undefined]]);
});

test("an export's limit applies to the particles that it will grow", () => {
  const start = (count) => Export.file("seed=1&particles=3M", [], count, "stl", []);
  expect(start(1000).growing).toBe(true);
  expect(() => start(undefined)).toThrow("past the limit of 2000000");
});

test("an export takes `view` as an option, and a count of particles", () => {
  const crowd =
    "seed=1&particles=900&world=box&cols=80&rows=80&launch=anywhere&walk=grid4&walkers=all";
  const view = "0.30000000000000004,4e1,77.7";
  for (const [link, key] of [
    ["seed=1", "--particles"],
    [crowd, "--at"],
  ]) {
    const work = Export.file(link, [], 300, "png", ["size", "90", "view", view]);
    const bytes = [];
    while (!work.done) bytes.push(...work.advance());
    const expected = command(link, key, "300", "--view", view, "--size", "90", "--format", "png");
    expect(Buffer.from(bytes).equals(expected), link).toBe(true);
  }
});
