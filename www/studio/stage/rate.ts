/** Long enough to even out frames. */
const WINDOW_MS = 500;
/** A longer silence is a pause or a hidden tab, not slow growth. */
const LONGEST_GAP_MS = 3000;

/** How fast a count rises. Once it stops, the last reading stays. */
export class Rate {
  perSecond = 0;
  #start = { count: 0, timeMs: performance.now() };
  #hasFullWindow = false;

  /** Leaves the time since the last record out. */
  resumeFrom(count: number): void {
    this.#start = { count, timeMs: performance.now() };
  }

  record(count: number): void {
    const elapsedMs = performance.now() - this.#start.timeMs;
    const added = count - this.#start.count;
    if (added <= 0 || elapsedMs <= 0) return;
    const isFullWindow = elapsedMs >= WINDOW_MS;
    // A tree may be finished before the first window is.
    if (elapsedMs < LONGEST_GAP_MS && (isFullWindow || !this.#hasFullWindow)) {
      this.perSecond = (1000 * added) / elapsedMs;
    }
    if (!isFullWindow) return;
    this.#hasFullWindow = true;
    this.resumeFrom(count);
  }
}
