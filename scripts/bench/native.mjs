// Measurements of native programs: ours, and the peers named by FASTDLA and DLAF.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND } from "../shell.mjs";

const GNU_TIME = "/usr/bin/time";

/** Wall time of a whole process, and its peak memory where GNU time is there to tell it. */
function measure(program, args, output = "pipe") {
  const tellsMemory = process.platform === "linux" && existsSync(GNU_TIME);
  const [first, ...rest] = [...(tellsMemory ? [GNU_TIME, "-f", "%M"] : []), program, ...args];
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(first, rest, {
    encoding: "utf8",
    stdio: ["ignore", output],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  const memoryMiB = tellsMemory ? Number(stderr.trim().split("\n").at(-1)) / 1024 : undefined;
  return { seconds, memoryMiB, stdout };
}

/** `{seconds, memoryMiB, count, fingerprint}` of the command growing a link on so many cores. */
export function nativeGrowth(link, cores = 1) {
  const { stdout, ...cost } = measure(COMMAND, [link, "--format=json", `--jobs=${cores}`]);
  const { count, fingerprint } = JSON.parse(stdout);
  return { ...cost, count, fingerprint };
}

/** `{seconds, memoryMiB}` of the command with any arguments. What it writes is thrown away. */
export function nativeWork(args, cores) {
  return measure(COMMAND, [...args, `--jobs=${cores}`], "ignore");
}

/** `{seconds, memoryMiB}` of the peer growing this many particles; undefined without one. */
export function peerGrowth(particles) {
  if (!process.env.FASTDLA) return undefined;
  const folder = mkdtempSync(join(tmpdir(), "brownian-tree-"));
  try {
    return measure(process.env.FASTDLA, [String(particles), join(folder, "cluster"), "1"]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The same for DLAf-optimized, built for three dimensions and to take its count as an argument. */
export function solidPeerGrowth(particles) {
  return process.env.DLAF ? measure(process.env.DLAF, [String(particles)], "ignore") : undefined;
}
