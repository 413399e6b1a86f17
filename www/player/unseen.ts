// Trees that are grown out of sight, in the page's spare time.
import { diagnose, type Engine, release, type Simulation } from "./engine";
import { spareTime } from "./frame-loop";
import { hasOutgrownAllowance } from "./memory";

/**
 * Grows a link's tree, and gives what `reads` makes of it. It stops early once `goesOn`, which is
 * told the time spent on growth so far, returns false. Throws if memory runs short.
 */
export async function growUnseen<Result>(
  engine: Engine,
  request: [link: string, overrides?: string[]],
  goesOn: (spentMs: number) => boolean,
  reads: (simulation: Simulation) => Result,
): Promise<Result> {
  const simulation = new engine.Simulation(...request);
  try {
    for (let spentMs = 0; !simulation.ended && goesOn(spentMs); ) {
      const deadline = await spareTime();
      const [start, isPlanting] = [performance.now(), simulation.planting];
      do simulation.step(Number.POSITIVE_INFINITY);
      while (!simulation.ended && performance.now() < deadline);
      if (!isPlanting) spentMs += performance.now() - start;
      if (simulation.ended === "memory" || hasOutgrownAllowance(engine.memory)) {
        throw new Error("This device has no memory for a second tree of this size.");
      }
    }
    return reads(simulation);
  } catch (error) {
    throw diagnose(engine, error);
  } finally {
    release(simulation);
  }
}
