// The resolution of a solid tree that turns, and so is drawn afresh for every picture.

/** Pixels to a CSS pixel are 2 to the power of a level over this. */
const LEVELS_PER_DOUBLING = 4;
/**
 * A picture should take between these times, in ms. Below one pixel to a CSS pixel, sharpness is
 * worth more than 60 pictures a second, so the aim is 30.
 */
const WHEN_FINE = [5, 10] as const;
const WHEN_COARSE = [11, 17] as const;
/** The quickest of this many pictures counts, so that a hitch changes nothing. */
const PICTURES = 3;
/** A first picture that takes this many times too long is believed at once. */
const FAR_TOO_SLOW = 2.5;

export class RoughRatio {
  #level = 0;
  #spentMs = 0;
  #costsMs: number[] = [];

  get ratio(): number {
    return 2 ** (this.#level / LEVELS_PER_DOUBLING);
  }

  /** Counts time spent on a picture, which may take several frames until it `isDone`. */
  note(ms: number, isDone: boolean): void {
    this.#spentMs += ms;
    if (!isDone) return;
    this.#costsMs.push(this.#spentMs);
    this.#spentMs = 0;
    const [least] = this.#level < 0 ? WHEN_COARSE : WHEN_FINE;
    const [, most] = this.#level > 0 ? WHEN_FINE : WHEN_COARSE;
    const cost = Math.min(...this.#costsMs);
    if (this.#costsMs.length < PICTURES && cost < FAR_TOO_SLOW * most) return;
    this.#costsMs = [];
    const step = cost > most ? -Math.ceil(2 * Math.log2(cost / most)) : Number(cost < least);
    this.#level = Math.max(-LEVELS_PER_DOUBLING, Math.min(LEVELS_PER_DOUBLING, this.#level + step));
  }
}
