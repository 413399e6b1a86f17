/** How long growth has left, if particles go on getting dearer as they have been. */

export interface Sample {
  count: number;
  timeMs: number;
}

/** A trend needs the count to have risen by this factor, and so many particles in each half. */
const [LEAST_RISE, LEAST_PARTICLES] = [1.15, 20];

/** No tree with an end in sight gets dearer than as this power of its count. */
const ENDLESS_POWER = 3;
const ENDLESS_SECONDS = 3600;

/** The middle count between two samples, and the seconds that each particle took there. */
function paceOf(from: Sample, to: Sample): { count: number; seconds: number; particles: number } {
  const particles = to.count - from.count;
  const seconds = (to.timeMs - from.timeMs) / particles / 1000;
  return { count: (from.count + to.count) / 2, seconds, particles };
}

/** `secondsLeft` is infinite while no particle comes. The samples are evenly spaced in time. */
export function timeLeft(
  samples: Sample[],
  target: number,
): { secondsLeft: number; isEndless: boolean } {
  const [first, middle, last] = [samples[0], samples[(samples.length - 1) >> 1], samples.at(-1)];
  if (!first || !middle || !last || last.count === middle.count) {
    return { secondsLeft: Number.POSITIVE_INFINITY, isEndless: false };
  }
  const [early, late] = [paceOf(first, middle), paceOf(middle, last)];
  const rise = late.count / early.count;
  const hasTrend =
    rise > LEAST_RISE && Math.min(early.particles, late.particles) >= LEAST_PARTICLES;
  const power = hasTrend ? Math.max(0, Math.log(late.seconds / early.seconds) / Math.log(rise)) : 0;
  const secondsTo = (count: number) =>
    (late.seconds * count * (count / late.count) ** power) / (power + 1);
  const secondsLeft = secondsTo(target) - secondsTo(last.count);
  return { secondsLeft, isEndless: power > ENDLESS_POWER && secondsLeft > ENDLESS_SECONDS };
}
