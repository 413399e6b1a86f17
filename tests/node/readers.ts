// Other people's readers of the command's files.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findVpype, PYTHON } from "../../scripts/setup/vpype.mjs";

const READ_LAYERS = `
import json, sys, vpype
from shapely.geometry import Polygon
mm = vpype.convert_length("mm")
layers = vpype.read_multilayer_svg(sys.stdin, 0.01).layers
`;

function withVpype(svg: Buffer, script: string) {
  const env = { ...process.env, PYTHONPATH: findVpype() };
  return JSON.parse(
    execFileSync(PYTHON, ["-c", READ_LAYERS + script], { input: svg, env }).toString(),
  );
}

/** By number, each layer that has lines: its name, how many, and their bounds in millimetres. */
export function plotterLayers(
  svg: Buffer,
): Record<string, { name: string; lines: number; bounds: number[] }> {
  return withVpype(
    svg,
    `print(json.dumps({
  number: {"name": lines.property("vp_name"), "lines": len(lines), "bounds": [at / mm for at in lines.bounds()]}
  for number, lines in layers.items() if len(lines)
}))`,
  );
}

/** What a cutter would make. `cores` are the pieces left once `shave` mm are taken off all round. */
export function cutPieces(svg: Buffer, shave: number) {
  return withVpype(
    svg,
    `from shapely import STRtree
from shapely.geometry import LinearRing, MultiLineString, MultiPolygon
lines = [[(at.real / mm, at.imag / mm) for at in line] for lines in layers.values() for line in lines]
rings = [LinearRing(line) for line in lines]
solids = [Polygon(ring) for ring in rings]
index = STRtree(solids)
depths = [len(index.query(solid, predicate="within")) for solid in solids]
inside = lambda at: [rings[hole] for hole in index.query(solids[at], predicate="contains") if depths[hole] == depths[at] + 1]
pieces = [Polygon(rings[at], inside(at)) for at in range(len(rings)) if depths[at] % 2]
core = MultiPolygon(pieces).buffer(-${shave})
print(json.dumps({
  "layers": len(layers),
  "areClosed": all(line[0] == line[-1] for line in lines),
  "neverCross": MultiLineString(lines).is_simple,
  "pieces": len(pieces),
  "cores": len(getattr(core, "geoms", [core])) - core.is_empty,
}))`,
  );
}

/** ADMesh's report on an STL, with no repair but that which it would count. */
export function admesh(stl: Buffer) {
  const folder = mkdtempSync(join(tmpdir(), "brownian-tree-"));
  try {
    writeFileSync(join(folder, "a.stl"), stl);
    const report = execFileSync("admesh", [join(folder, "a.stl")]).toString();
    const figure = (label: string) =>
      Number(new RegExp(`${label} *[:=] *(-?[\\d.]+)`).exec(report)?.[1]);
    const faults = [
      "Total disconnected facets",
      "Degenerate facets",
      "Edges fixed",
      "Facets removed",
      "Facets added",
      "Facets reversed",
      "Backwards edges",
    ];
    return {
      faults: Object.fromEntries(
        faults.map((name) => [name, figure(name)]).filter(([, count]) => count !== 0),
      ),
      parts: figure("Number of parts"),
      volume: figure("Volume"),
      bottom: figure("Min Z"),
      size: ["X", "Y", "Z"].map((axis) => figure(`Max ${axis}`) - figure(`Min ${axis}`)),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
