// With `scroll`, growth follows how far the reader has scrolled through the element.
import type { LiveTree } from "./live-tree";
import { hasFlag } from "./properties";
import type { Situation, View } from "./surroundings";

/** Growth starts as the element's centre enters the view, and ends with it this far from the top. */
const END_AT = 0.35;
/** An element that is in view from the start still grows over this share of the view's height. */
const LEAST_TRAVEL = 0.25;
/** How finely an iframe's entry into its parent's view is reported. */
const ENTRY_STEPS = 100;

const clamp = (share: number) => Math.min(1, Math.max(0, share));

/** The body's `overflow` is the window's, unless the root element has one of its own. */
function lendsOverflow(box: Element): boolean {
  const { body, documentElement } = box.ownerDocument;
  return box === body && getComputedStyle(documentElement).overflow === "visible";
}

function scrollerOf(element: Element): Element {
  const root = element.ownerDocument.scrollingElement ?? element.ownerDocument.documentElement;
  for (let box = element.parentElement; box && box !== root; box = box.parentElement) {
    const scrolls = /auto|scroll/.test(getComputedStyle(box).overflowY) && !lendsOverflow(box);
    if (scrolls && box.scrollHeight > box.clientHeight) return box;
  }
  return root;
}

/** The share by scroll position, or undefined if there is nothing to scroll. */
function scrolledShare(element: Element): number | undefined {
  const scroller = scrollerOf(element);
  const { scrollTop, scrollHeight, clientHeight: view } = scroller;
  const isPage = scroller === element.ownerDocument.scrollingElement;
  const origin = (isPage ? 0 : scroller.getBoundingClientRect().top) - scrollTop;
  const box = element.getBoundingClientRect();
  const centre = box.top + box.height / 2 - origin;
  let start = centre - view;
  let end = centre - view * END_AT;
  if (element.parentElement && getComputedStyle(element).position === "sticky") {
    // A sticky element stays put while its parent passes by.
    const parent = element.parentElement.getBoundingClientRect();
    start = parent.top - origin + box.height / 2 - view;
    end = parent.bottom - origin - view;
  }
  start = Math.max(0, start);
  end = Math.min(scrollHeight - view, Math.max(end, start + view * LEAST_TRAVEL));
  // Scroll offsets are fractional and heights are rounded, so the last pixel may be out of reach.
  return end - 1 > start ? clamp((scrollTop - start) / (end - 1 - start)) : undefined;
}

export class Scroll {
  readonly #host: Element;
  readonly #tree: LiveTree;
  readonly #changed: () => void;
  #watching: AbortController | undefined;
  #entered = 0;

  /** Calls `changed` whenever `share` may have changed. */
  constructor(host: Element, tree: LiveTree, changed: () => void) {
    this.#host = host;
    this.#tree = tree;
    this.#changed = changed;
  }

  /**
   * How much of the tree to show, from 0 to 1, unless scrolling has no say. A reader's painting is
   * never given up for it.
   */
  share({ isStill, isVisible }: Situation): number | undefined {
    const isOn = hasFlag(this.#host, "scroll") && !isStill && !this.#tree.snapshot?.isPainted;
    const view = this.#host.ownerDocument.defaultView;
    if (isOn && isVisible && view) {
      this.#watching ??= this.#watch(view);
      return scrolledShare(this.#host) ?? this.#entered;
    }
    this.stop();
    return isOn ? 0 : undefined;
  }

  stop(): void {
    this.#watching?.abort();
    this.#watching = undefined;
    this.#entered = 0;
  }

  #watch(view: View): AbortController {
    const watching = new AbortController();
    const { signal } = watching;
    view.addEventListener("scroll", this.#changed, { capture: true, passive: true, signal });
    view.addEventListener("resize", this.#changed, { signal });
    // An iframe cannot read its parent's scroll position, only how much of itself has come up.
    const entry = new view.IntersectionObserver(
      (entries) => {
        for (const { intersectionRect: seen, boundingClientRect: box } of entries) {
          if (seen.height > 0) this.#entered = clamp((seen.bottom - box.top) / (box.height - 1));
        }
        this.#changed();
      },
      { threshold: Array.from({ length: ENTRY_STEPS + 1 }, (_, step) => step / ENTRY_STEPS) },
    );
    entry.observe(this.#host);
    signal.addEventListener("abort", () => entry.disconnect());
    return watching;
  }
}
