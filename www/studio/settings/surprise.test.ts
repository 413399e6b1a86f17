import { expect, test, vi } from "vitest";
import { engine } from "../../../tests/node/engine";
import { Catalog } from "./catalog";
import { surprise } from "./surprise";

let state = 1;
vi.spyOn(Math, "random").mockImplementation(() => {
  state = (state * 48271) % 0x7fffffff;
  return state / 0x7fffffff;
});
const catalog = new Catalog(engine);
const links = Array.from({ length: 240 }, () => surprise(catalog).replace(/seed=\d+/, "seed=1"));

test("surprises are varied, and never refused", () => {
  expect(new Set(links.slice(0, 20)).size).toBe(20);
  for (const link of links) expect(catalog.read(link)).toEqual({ link, warnings: [] });
});

test("some have light looks", () => {
  const light = links.filter((link) => /palette=(forest|autumn|sakura|ink)/.test(link));
  expect(light.length).toBeGreaterThan(30);
});

test("none has four swirling arms", () => {
  const swirling = links.filter((link) => link.includes("swirl"));
  expect(swirling.length).toBeGreaterThan(20);
  expect(swirling.filter((link) => /symmetry=4\b/.test(link))).toEqual([]);
});
