// How fast a tree grows on screen. Pace never changes which tree grows.
import type { Simulation } from "./engine";
import { repeatUntil } from "./frame-loop";

/** A tree's count goes as its radius to this power: the fractal dimension. */
export const DIMENSION = 1.71;
const SOLID_DIMENSION = 2.5;
/** The opening, where single particles can be seen to land: this many a second... */
const OPENING_RATE = 30;
/** ...plus this many for each one there already, which makes the camera pull back evenly. */
const OPENING_GAIN = 1.6;
/** After the opening the radius grows evenly, over this long for each digit of `particles`. */
const SECONDS_PER_DIGIT = 2.4;
/** Over this last share of the particles the pace falls, so that growth comes gently to rest... */
const CLOSING_SHARE = 0.15;
/** ...down to this share of its rate. */
const CLOSING_RATE = 0.3;
/** A machine that falls behind forgets what it owes beyond this, and never races to catch up. */
const MOST_OWED_SECONDS = 0.1;
/** The opening skips the time in which a tree would span less than this share of the view... */
const SPECK_SHARE = 0.1;
/** ...but never more than this share of the particles. */
const MOST_SKIPPED = 0.03;

const dimensionOf = ({ dimensions }: Simulation): number =>
  dimensions === 3 ? SOLID_DIMENSION : DIMENSION;

/** Particles a second at `speed=auto`, for a tree that has `count` of its particles. */
function autoRate(simulation: Simulation, count: number): number {
  const [{ particles }, dimension] = [simulation, dimensionOf(simulation)];
  const seconds = SECONDS_PER_DIGIT * Math.log10(particles + 9);
  const share = (count + 1) / particles;
  const evenRadius = (particles / seconds) * dimension * share ** (1 - 1 / dimension);
  const closing = Math.sqrt(Math.max(0, 1 - share) / CLOSING_SHARE);
  const opening = OPENING_RATE + OPENING_GAIN * count;
  return Math.min(opening, evenRadius * Math.min(1, Math.max(CLOSING_RATE, closing)));
}

/** The count at which a tree has the given share of its final radius, if it has grown so far. */
export function countAtRadius(simulation: Simulation, share: number): number {
  const total = simulation.ended ? simulation.count : simulation.particles;
  return Math.min(Math.round(total * share ** dimensionOf(simulation)), simulation.count);
}

/** Adds up to `limit` particles before `deadline`, and returns how many. */
export function growUntil(simulation: Simulation, limit: number, deadline: number): number {
  let added = 0;
  repeatUntil(deadline, () => {
    added += simulation.step(limit - added);
    return added < limit && !simulation.ended;
  });
  return added;
}

/** Turns elapsed time into growth, so that the pace is the same at any frame rate. */
export class Pacer {
  /** Particles a second, in place of `speed`. */
  forcedRate: number | undefined;
  /** Whether the last frame had no time for all the particles that were due. */
  lags = false;
  /** Particles, or moves at `speed=walk`, that time has paid for and that are not made yet. */
  #owed = 0;
  /** Particles that would only make a speck in the first view: many, in a large box. */
  #speck = 0;

  /** Takes note of the first view that was drawn. Later zooming leaves the pace alone. */
  notice(simulation: Simulation): void {
    if (this.#speck > 0) return;
    const span = (SPECK_SHARE * simulation.height) / (simulation.view()[2] ?? 1);
    this.#speck = Math.min(span ** dimensionOf(simulation), simulation.particles * MOST_SKIPPED);
  }

  advance(simulation: Simulation, elapsedMs: number, deadline: number): void {
    const speed = this.forcedRate ?? simulation.speed;
    let rate = Number(speed);
    if (speed === "walk") rate = simulation.movesPerSecond;
    if (speed === "auto") rate = autoRate(simulation, simulation.count + this.#speck);
    this.#owed = Math.min(this.#owed + (rate * elapsedMs) / 1000, 1 + rate * MOST_OWED_SECONDS);
    const due = Math.floor(this.#owed);
    if (due < 1) return;
    if (speed === "walk") {
      simulation.walk(due);
      this.#owed -= due;
    } else {
      this.#owed -= growUntil(simulation, due, deadline);
    }
    this.lags = this.#owed >= 1;
  }
}
