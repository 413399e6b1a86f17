// dist/wasm/, where it needs no browser.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Export, initSync, Simulation } from "../../dist/wasm/brownian_tree.js";
import { ROOT } from "../../scripts/shell.mjs";
import { command } from "./command";

initSync({ module: readFileSync(`${ROOT}dist/wasm/brownian_tree_bg.wasm`) });

test("a solid tree's positions are the x, y and z of its CSV", () => {
  const link = "seed=1&dimensions=3&particles=20";
  const tree = new Simulation(link);
  while (!tree.ended) tree.step(20);
  const rows = command(link).toString().trim().split("\n").slice(1);
  const expected = rows.flatMap((row) => [2, 3, 5].map((column) => Number(row.split(",")[column])));
  expect([...tree.positions()]).toEqual(expected);
});

test("each member that the manual shows is there", () => {
  const manual = readFileSync(`${ROOT}docs/wasm.md`, "utf8");
  const rows = manual.slice(manual.indexOf("| `step(n)`"), manual.indexOf("## Smooth motion"));
  const names = rows
    .match(/^\| `.*?` \|/gm)
    .join()
    .match(/(?<=`)\w+/g);
  expect(names).toContain("pixelsPointer");
  expect(names.filter((name) => !(name in Simulation.prototype))).toEqual([]);
});

test("an export's limit applies to the particles that it will grow", () => {
  const start = (at) => Export.file("seed=1&particles=3M", ["at", at], "stl", []);
  expect(start("1000").growing).toBe(true);
  expect(() => start("end")).toThrow("past the limit of 2000000");
});
