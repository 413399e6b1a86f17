// Watches what an element cannot decide: its size in pixels, whether it is seen, reduced motion,
// and whatever may restyle it.
import type { Size } from "../player/screen";

/** iOS refuses larger canvases, and other browsers refuse longer sides. */
const MOST_PIXELS = 4096 * 4096;
const LONGEST_SIDE = 16384;

/** Transforms can change in every frame, and measuring them costs a layout. */
const REMEASURE_MS = 100;

export type View = Window & typeof globalThis;

/** How much CSS transforms and `zoom` enlarge a box. One that they shrink is sharp as it is. */
function enlargement({ target, contentRect }: ResizeObserverEntry): number {
  const { width, height } = target.getBoundingClientRect();
  // By area, which a quarter turn leaves alone.
  const factor = Math.sqrt((width * height) / (contentRect.width * contentRect.height));
  return factor > 1.01 ? factor : 1;
}

function* ancestorsOf(node: Node): Generator<Element> {
  const parent = node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host;
  if (!parent) return;
  yield parent;
  yield* ancestorsOf(parent);
}

function deviceSize(entry: ResizeObserverEntry, view: View): Size | undefined {
  const ratio = view.devicePixelRatio * enlargement(entry);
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

/** What they mean for a tree just now. */
export interface Situation {
  /** It is on screen, in a tab that is shown. */
  isVisible: boolean;
  /** Motion is reduced, and nobody has asked to play. */
  isStill: boolean;
}

export interface SurroundingsListener {
  /** The size, the visibility or the wish for motion has changed. */
  changed(): void;
  /** The page's styles may have changed. `hasSettled` once they have been left alone for a moment. */
  restyled(hasSettled: boolean): unknown;
}

export class Surroundings {
  /** The same object for as long as the size is the same; undefined while there is no area. */
  size: Size | undefined;
  #intersecting = false;
  readonly #view: View;
  readonly #reducedMotion: MediaQueryList;

  /** Watches the surroundings of `box` in `view`, until `signal` aborts. */
  constructor(
    box: Element,
    view: View,
    signal: AbortSignal,
    { changed, restyled }: SurroundingsListener,
  ) {
    this.#view = view;
    this.#reducedMotion = view.matchMedia("(prefers-reduced-motion: reduce)");
    const intersections = new view.IntersectionObserver((entries) => {
      this.#intersecting = entries.at(-1)?.isIntersecting ?? false;
      changed();
    });
    const sizes = new view.ResizeObserver(([entry]) => {
      const size = entry && deviceSize(entry, view);
      if (JSON.stringify(size) === JSON.stringify(this.size)) return;
      this.size = size;
      changed();
      measureSoon();
    });
    const measure = () => {
      sizes.disconnect();
      const snaps = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
      sizes.observe(box, { box: snaps ? "device-pixel-content-box" : "content-box" });
    };
    // A move to another display changes the pixel ratio and no CSS size.
    const followRatio = () => {
      measure();
      const sameRatio = view.matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`);
      sameRatio.addEventListener("change", followRatio, { signal, once: true });
    };
    // Nothing reports a change of transform or of a custom property, so this watches what may bring one about.
    let timer: ReturnType<typeof setTimeout> | undefined;
    const measureSoon = () => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        measure();
        restyled(true);
      }, REMEASURE_MS);
    };
    const restyle = () => {
      restyled(false);
      measureSoon();
    };
    const styles = new MutationObserver(restyle);
    const { host } = box.getRootNode() as ShadowRoot;
    // The element's other attributes are settings, which a slider may change in every frame.
    styles.observe(host, { attributeFilter: ["style", "class"] });
    for (const ancestor of ancestorsOf(host)) styles.observe(ancestor, { attributes: true });
    for (const type of ["resize", "transitionend", "animationend"]) {
      view.addEventListener(type, measureSoon, { capture: true, signal });
    }
    view.document.addEventListener("load", measureSoon, { capture: true, signal });
    for (const query of ["(prefers-color-scheme: dark)", "(forced-colors: active)"]) {
      view.matchMedia(query).addEventListener("change", restyle, { signal });
    }
    followRatio();
    intersections.observe(box);
    view.document.addEventListener("visibilitychange", changed, { signal });
    this.#reducedMotion.addEventListener("change", changed, { signal });
    signal.addEventListener("abort", () => {
      clearTimeout(timer);
      for (const observer of [intersections, sizes, styles]) observer.disconnect();
    });
  }

  get visible(): boolean {
    return this.#intersecting && !this.#view.document.hidden;
  }

  get reducedMotion(): boolean {
    return this.#reducedMotion.matches;
  }
}
