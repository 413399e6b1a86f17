// Watches what an element cannot decide: its size in pixels, whether it is seen, reduced motion.
import type { Size } from "../player/screen";

/** iOS refuses larger canvases, and other browsers refuse longer sides. */
const MOST_PIXELS = 4096 * 4096;
const LONGEST_SIDE = 16384;

function deviceSize(entry: ResizeObserverEntry): Size | undefined {
  const ratio = devicePixelRatio;
  const exact = entry.devicePixelContentBoxSize?.[0];
  // Only the browser knows how it snaps a box to pixels. Under device emulation it misreports it.
  const side = (css: number, snapped = 0) =>
    Math.abs(snapped - css * ratio) <= 1 ? snapped : Math.round(css * ratio);
  const width = side(entry.contentRect.width, exact?.inlineSize);
  const height = side(entry.contentRect.height, exact?.blockSize);
  if (width === 0 || height === 0) return undefined;
  const shrink = Math.min(
    1,
    Math.sqrt(MOST_PIXELS / (width * height)),
    LONGEST_SIDE / Math.max(width, height),
  );
  return {
    width: Math.max(1, Math.floor(width * shrink)),
    height: Math.max(1, Math.floor(height * shrink)),
    ratio: ratio * shrink,
  };
}

export class Surroundings {
  /** The same object for as long as the size is the same; undefined while there is no area. */
  size: Size | undefined;
  #intersecting = false;
  readonly #reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

  /** Calls `changed` after any change to `box`'s surroundings, until `signal` aborts. */
  constructor(box: Element, signal: AbortSignal, changed: () => void) {
    const intersections = new IntersectionObserver((entries) => {
      this.#intersecting = entries.at(-1)?.isIntersecting ?? false;
      changed();
    });
    const sizes = new ResizeObserver(([entry]) => {
      const size = entry && deviceSize(entry);
      if (JSON.stringify(size) === JSON.stringify(this.size)) return;
      this.size = size;
      changed();
    });
    const measure = () => {
      sizes.disconnect();
      const snaps = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
      sizes.observe(box, { box: snaps ? "device-pixel-content-box" : "content-box" });
      // A move to another display changes the pixel ratio and no CSS size.
      const sameRatio = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      sameRatio.addEventListener("change", measure, { signal, once: true });
    };
    measure();
    intersections.observe(box);
    document.addEventListener("visibilitychange", changed, { signal });
    this.#reducedMotion.addEventListener("change", changed, { signal });
    signal.addEventListener("abort", () => {
      intersections.disconnect();
      sizes.disconnect();
    });
  }

  get visible(): boolean {
    return this.#intersecting && !document.hidden;
  }

  get reducedMotion(): boolean {
    return this.#reducedMotion.matches;
  }
}
