// Files for plotters, cutters and printers, as their own tools read them.
import { validateBytes } from "gltf-validator";
import { command } from "./support/command";
import { admesh, cutPieces, plotterLayers } from "./support/readers";
import { expect, test } from "./support/test";

const file = (format: string, link: string, flags = "") =>
  command(`seed=1&${link}`, "--format", format, ...flags.split(" ").filter(Boolean));

test("each pen's layer holds only its strokes", { tag: "@vpype" }, () => {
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
  test(`the outline of ${link} with ${flags} never crosses`, { tag: "@vpype" }, () => {
    const cut = cutPieces(file("svg", link, `--marks outline ${flags}`), 0.45 * least);
    expect(cut).toEqual({ layers: 1, areClosed: true, neverCross: true, pieces, cores: pieces });
  });
}

/** Whether every edge is run along once each way, so that just two triangles meet there. */
function isManifold(stl: Buffer): boolean {
  const edges = new Set<string>();
  const triangles = stl.readUInt32LE(80);
  for (let at = 96; at < 96 + 50 * triangles; at += 50) {
    const corner = (nth: number) =>
      stl.toString("latin1", at + 12 * (nth % 3), at + 12 * (nth % 3) + 12);
    for (const nth of [0, 1, 2]) edges.add(corner(nth) + corner(nth + 1));
  }
  return (
    edges.size === 3 * triangles &&
    [...edges].every((edge) => edges.has(edge.slice(12) + edge.slice(0, 12)))
  );
}

for (const [link, flags, parts] of [
  ["particles=400", "", 1],
  ["particles=6000&draw=branches", "--mm 80 --least-width 1.5", 1],
  ["particles=200&root=random&roots=3&radius=150", "", 3],
  ["particles=200&root=random&roots=3&radius=150", "--base 2", 1],
  ["dimensions=3&particles=300", "--base 3", 1],
  ["preset=wild", "--base 3", 1],
  ["preset=wild&particles=300&draw=discs&thickness=0.25", "--base 3 --mm 60", 1],
  ["dimensions=3&particles=8000&stickiness=0.05", "--mm 50 --least-width 1.6", 1],
  ["dimensions=3&particles=600&root=floor&draw=branches&thickness=0.25", "--base 2", 1],
] as const) {
  test(`the STL of ${link} ${flags} needs no repair`, { tag: "@admesh" }, () => {
    const stl = file("stl", link, flags);
    const report = admesh(stl);
    expect(report).toMatchObject({ faults: {}, parts });
    expect(Object.keys(report.faults)).toEqual([]);
    expect(report.volume).toBeGreaterThan(0);
    expect(Math.abs(report.bottom)).toBeLessThan(0.01);
    expect(isManifold(stl)).toBe(true);
  });
}

test("a mesh has the size and the least thickness asked for", { tag: "@admesh" }, () => {
  // A bare ring of roots is a wire, whose thickness is a side of its box.
  for (const [dimensions, across] of [
    [2, 2],
    [3, 1],
  ] as const) {
    const ring = `dimensions=${dimensions}&root=ring&radius=400&stickiness=0&draw=branches`;
    const { size } = admesh(file("stl", ring, "--mm 120 --least-width 2"));
    expect(size[0]).toBeCloseTo(120, 0);
    expect(size[across]).toBeGreaterThan(1.96);
    expect(size[across]).toBeLessThan(2.3);
  }
});

test("20,000 particles make an STL under 80 MB", () => {
  for (const link of [
    "dimensions=3",
    "dimensions=3&draw=branches&thickness=0.25",
    "draw=branches",
  ]) {
    const { length } = file("stl", `${link}&particles=20k`, "--mm 2000");
    expect(length, link).toBeLessThan(80e6);
  }
});

for (const link of [
  "particles=300&palette=ff0000-0000ff",
  "dimensions=3&particles=300&root=floor&palette=ff0000-0000ff",
]) {
  test(`the GLB of ${link} is valid, upright and in colour, and regrows its tree`, async () => {
    const glb = file("glb", link);
    const { issues } = await validateBytes(new Uint8Array(glb));
    expect(issues.messages).toEqual([]);

    const start = 28 + glb.readUInt32LE(12);
    const [{ min, max, count }] = JSON.parse(glb.toString("utf8", 20, start - 8)).accessors;
    expect(Math.abs(min[1])).toBeLessThan(1e-5);
    expect(max[1]).toBeGreaterThan(0.03);
    expect(Math.max(...[0, 1, 2].map((axis) => max[axis] - min[axis]))).toBeCloseTo(0.1, 2);
    // Old particles are red, and young ones blue and farther out.
    const reach = { red: [0, 0], blue: [0, 0] } as Record<string, [number, number]>;
    for (let at = start; at < start + 32 * count; at += 32) {
      const sum = reach[glb.readUInt16LE(at + 24) > glb.readUInt16LE(at + 28) ? "red" : "blue"] ?? [
        0, 0,
      ];
      sum[0] += Math.abs(glb.readFloatLE(at));
      sum[1] += 1;
    }
    const [red = 0, blue = 0] = Object.values(reach).map(([sum, vertices]) => sum / vertices);
    expect(blue).toBeGreaterThan(red);
  });
}
