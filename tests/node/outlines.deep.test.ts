// Files for plotters and cutters, as their own tools read them.
import { expect, test } from "vitest";
import { seededFile as file } from "./command";
import { cutPieces, plotterLayers } from "./readers";

test("each pen's layer holds only its strokes @vpype", () => {
  const link = "particles=500&palette=ink";
  const clear = plotterLayers(file("svg", `${link}&background=transparent`, "--pens 1"));
  expect(Object.keys(clear)).toEqual(["1"]);
  expect(plotterLayers(file("svg", link, "--pens 1"))).toEqual(clear);

  const inDisc = plotterLayers(file("svg", `${link}&world=disc&radius=90`, "--pens 3"));
  const names = Object.entries(inDisc).map(([number, { name }]) => `${number}: ${name}`);
  expect(names).toEqual(["1: 1 Pen", "2: 2 Pen", "3: 3 Pen", "4: 4 Rim and walls"]);
  expect(inDisc[4]?.lines).toBe(1);
  for (const pen of [1, 2, 3]) expect(Math.min(...(inDisc[pen]?.bounds ?? []))).toBeGreaterThan(30);
});

for (const [link, flags, least, pieces] of [
  ["particles=1500", "", 1, 1],
  ["particles=300&draw=branches", "--mm 841x1189", 1, 1],
  ["particles=30000&draw=branches", "--mm 150 --least-width 0.8 --prune 8", 0.8, 1],
  ["particles=300&spacing=4&thickness=0.25", "--least-width 3", 3, 1],
  ["preset=classic&particles=2000&cols=150&rows=150", "", 1, 1],
  ["particles=300&world=box&launch=top&root=floor", "--least-width 2", 2, 1],
  ["particles=300&draw=branches", "--mm 100 --least-width 10", 10, 1],
  ["particles=900&root=ring&radius=60", "", 1, 1],
  ["particles=300&root=random&roots=3&radius=300", "--mm 400", 1, 3],
] as const) {
  test(`the outline of ${link} with ${flags} never crosses @vpype`, () => {
    const cut = cutPieces(file("svg", link, `--marks outline ${flags}`), 0.45 * least);
    expect(cut).toEqual({ layers: 1, areClosed: true, neverCross: true, pieces, cores: pieces });
  });
}
