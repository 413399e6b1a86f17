// How far the reader has scrolled through an element, from 0 to 1.
import type { View } from "./surroundings";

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

export class ScrollPosition {
  readonly #element: Element;
  readonly #watching = new AbortController();
  #entered = 0;

  /** Calls `changed` whenever `share` may have changed, until `stop()`. */
  constructor(element: Element, view: View, changed: () => void) {
    this.#element = element;
    const { signal } = this.#watching;
    view.addEventListener("scroll", changed, { capture: true, passive: true, signal });
    view.addEventListener("resize", changed, { signal });
    // An iframe cannot read its parent's scroll position, only how much of itself has come up.
    const entry = new view.IntersectionObserver(
      (entries) => {
        for (const { intersectionRect: seen, boundingClientRect: box } of entries) {
          if (seen.height > 0) this.#entered = clamp((seen.bottom - box.top) / (box.height - 1));
        }
        changed();
      },
      { threshold: Array.from({ length: ENTRY_STEPS + 1 }, (_, step) => step / ENTRY_STEPS) },
    );
    entry.observe(element);
    signal.addEventListener("abort", () => entry.disconnect());
  }

  get share(): number {
    return scrolledShare(this.#element) ?? this.#entered;
  }

  stop(): void {
    this.#watching.abort();
  }
}
