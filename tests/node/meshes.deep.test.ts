// Files for printers and 3D scenes, as their own tools read them.
import { validateBytes } from "gltf-validator";
import { expect, test } from "vitest";
import { seededFile as file } from "./command";
import { admesh } from "./readers";

/** Whether every edge is run along once each way, so that just two triangles meet there. */
function isManifold(stl: Buffer): boolean {
  const triangles = stl.readUInt32LE(80);
  const vertices = new Map<string, number>();
  const vertexAt = (at: number) => {
    const place = stl.toString("latin1", at, at + 12);
    return vertices.get(place) ?? vertices.set(place, vertices.size).size - 1;
  };
  const [forward, backward] = [0, 1].map(() => new Float64Array(3 * triangles));
  for (let nth = 0; nth < triangles; nth++) {
    const corners = [0, 12, 24].map((offset) => vertexAt(96 + 50 * nth + offset));
    corners.forEach((from, side) => {
      const to = corners[(side + 1) % 3];
      forward[3 * nth + side] = from * 2 ** 26 + to;
      backward[3 * nth + side] = to * 2 ** 26 + from;
    });
  }
  backward.sort();
  return forward.sort().every((edge, at) => edge === backward[at] && edge !== forward[at + 1]);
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
  test(`the STL of ${link} ${flags} needs no repair @admesh`, () => {
    const stl = file("stl", link, flags);
    const report = admesh(stl);
    expect(report).toMatchObject({ faults: {}, parts });
    expect(Object.keys(report.faults)).toEqual([]);
    expect(report.volume).toBeGreaterThan(0);
    expect(Math.abs(report.bottom)).toBeLessThan(0.01);
    expect(isManifold(stl)).toBe(true);
  });
}

test("a mesh has the size and the least thickness asked for @admesh", () => {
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
