/** One link grown with many seeds, out of sight and in the page's spare time. */

import type { Engine } from "../../element";
import { type Fit, growUnseen } from "../../element";
import type { MethodName } from "./methods";

export interface Run extends Record<MethodName, Fit> {
  seed: number;
  count: number;
  radius: number;
}

/** Yields the runs of seeds 1 to `seeds`, until `signal` aborts. Throws if memory runs short. */
export async function* runsOf(
  engine: Engine,
  link: string,
  seeds: number,
  signal: AbortSignal,
): AsyncGenerator<Run> {
  for (let seed = 1; seed <= seeds; seed++) {
    const run = await growUnseen(
      engine,
      [link, ["seed", String(seed)]],
      () => !signal.aborted,
      (tree) => {
        const { gyration, boxes } = tree.fits();
        const radius = gyration.curve.at(-1)?.[1] ?? 0;
        return { seed, count: tree.count, radius, gyration: gyration.fit, boxes: boxes.fit };
      },
    );
    if (signal.aborted) return;
    yield run;
  }
}

export interface Statistics {
  mean: number;
  /** The standard deviation of one value, and the standard error of the mean. */
  spread: number;
  error: number;
}

/** It takes two values. */
export function statisticsOf(values: number[]): Statistics | undefined {
  if (values.length < 2) return undefined;
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const spread = Math.sqrt(squares / (values.length - 1));
  return { mean, spread, error: spread / Math.sqrt(values.length) };
}
