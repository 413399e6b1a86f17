import { expect, test } from "vitest";
import { engine } from "../../../tests/node/engine";
import { Catalog } from "../settings/catalog";
import { figureOf } from "./figure";

const catalog = new Catalog(engine);
const figure = (link: string, choices = {}) =>
  figureOf(catalog, catalog.read(`seed=7&${link}`).link, { controls: true, ...choices }, 1.5);

test("a plain box takes the figure's shape, and says that it is another tree", () => {
  expect(figure("preset=window").isRegrown).toBe(false);
  const { link, isRegrown } = figure("preset=window", { aspect: "3/1" });
  expect([link, isRegrown]).toEqual(["v=1&preset=window&seed=7&cols=1039&rows=347", true]);
});

test("a close-up, a painting or a word stays the tree on screen, and is framed whole", () => {
  const closeUp = figure("preset=window&view=0,491,165", { aspect: "3/1" });
  expect(closeUp.link).toBe("v=1&preset=window&seed=7&view=0%2C491%2C165%2C110");
  for (const link of ["preset=word", "preset=heart", "preset=window&feed=0,50,50,9"]) {
    expect(figure(link, { aspect: "1" }).isRegrown, link).toBe(false);
  }
});

test("a moment that the reader cannot play on from is grown up to", () => {
  expect(figure("at=500").link).toBe("v=1&seed=7&at=500");
  for (const choices of [{ loop: true }, { scroll: true }, { controls: false }]) {
    expect(figure("at=500", choices).link).toBe("v=1&seed=7&particles=500");
  }
  for (const link of ["at=0", "preset=swarm&at=500"]) {
    expect(figure(link, { loop: true }).link).toBe(figure(link.replace(/at=.*/, "")).link);
  }
});

test("a land or a solid tree keeps its palette on the author's page", () => {
  const paletteOf = (link: string) => figure(link, { blendsIn: true }).options.palette;
  expect(["", "preset=island", "preset=reef"].map(paletteOf)).toEqual([
    "currentColor",
    undefined,
    undefined,
  ]);
});

test("the description is of the tree, unless the author has one", () => {
  expect(figure("words=Hi%0AAl").options.alt).toBe("“Hi Al”, grown as a Brownian tree");
  expect(figure("preset=frost").options.alt).toContain("Ice creeps in");
  expect(figure("", { alt: "Mine" }).options.alt).toBe("Mine");
});
