/** One link grown with many seeds, out of sight and in the page's spare time. */

import type { Engine } from "../../player/engine";
import { spareTime } from "../../player/frame-loop";
import { hasOutgrownAllowance } from "../../player/memory";
import { growUntil } from "../../player/pace";
import { type Fit, METHODS, type MethodName } from "./methods";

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
    const simulation = new engine.Simulation(link, ["seed", String(seed)]);
    try {
      do {
        const deadline = await spareTime();
        if (signal.aborted) return;
        growUntil(simulation, Number.POSITIVE_INFINITY, deadline);
        if (simulation.ended === "memory" || hasOutgrownAllowance(engine.memory)) {
          throw new Error("This device has no memory for a second tree of this size.");
        }
      } while (!simulation.ended);
      yield {
        seed,
        count: simulation.count,
        radius: simulation.gyrationCurve().at(-1) ?? 0,
        gyration: METHODS.gyration.fit(simulation),
        boxes: METHODS.boxes.fit(simulation),
      };
    } finally {
      simulation.free();
    }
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
