// With `interactive`, the reader feeds and zooms a tree that stands in a page which scrolls.
//
// A finger that moves at once is the page's, and the browser cancels it. Only one that is held
// still for a moment begins a stroke, and from then on its moves are kept from scrolling.
import type { Obstacle, Snapshot } from "../player/engine";
import { ARROW_PANS } from "./arrows";
import { type Commands, FEED_RADIUS_PX, type Point } from "./commands";
import { bindGestures, type Hand } from "./gestures";
import { bindHandKeys } from "./hand-keys";

const HOLD_MS = 220;
/** A finger that is held wobbles by up to this much. */
const HOLD_SLOP_PX = 10;
/** A tap or a click feeds for this long, so that one touch is answered. */
const LEAST_STROKE_MS = 450;
const MESSAGE_MS = 3000;

const ZOOMS: Record<string, number> = { "+": 1.5, "=": 1.5, "-": 1 / 1.5, _: 1 / 1.5 };

const INVITATIONS = { flat: "Hold to feed it", solid: "Drag to turn it" };
const OBSTACLES: Record<Obstacle, string> = {
  solid: INVITATIONS.solid,
  filled: "This tree cannot be fed",
  crowd: "This tree cannot be fed",
  ended: "This tree can grow no further",
  long: "This tree has had all the strokes it can take",
};

export class Interaction implements Hand {
  readonly #hint = Object.assign(document.createElement("div"), { className: "hint" });
  readonly #ring = Object.assign(document.createElement("div"), {
    className: "ring",
    hidden: true,
  });
  readonly #binding = new AbortController();
  readonly #surface: HTMLElement;
  readonly #commands: Commands;
  readonly #snapshot: () => Snapshot | undefined;
  /** The finger that may yet turn out to scroll. */
  #waiting: Point | undefined;
  /** Begins that finger's stroke, or ends a short one. */
  #timer: ReturnType<typeof setTimeout> | undefined;
  #beganAt = 0;
  #isTakenUp = false;
  #message: { text: string; timer: ReturnType<typeof setTimeout> } | undefined;

  constructor(surface: HTMLElement, commands: Commands, snapshot: () => Snapshot | undefined) {
    this.#surface = surface;
    this.#commands = commands;
    this.#snapshot = snapshot;
    const { signal } = this.#binding;
    this.#hint.part.add("hint");
    this.#hint.setAttribute("role", "status");
    this.#ring.style.width = this.#ring.style.height = `${2 * FEED_RADIUS_PX}px`;
    surface.classList.add("interactive");
    surface.parentElement?.after(this.#ring, this.#hint);
    bindGestures(surface, commands, this, signal);
    bindHandKeys(surface, this, () => this.#middle(), signal);
    surface.addEventListener("keydown", (event) => this.#moveByKey(event), { signal });
    const keepFromScrolling = (event: TouchEvent): void => {
      const isOurs = this.isStroking() || event.targetTouches.length > 1;
      if (isOurs && event.cancelable) event.preventDefault();
    };
    surface.addEventListener("touchmove", keepFromScrolling, { passive: false, signal });
    // Some pens send no touch events, but those all hover before they touch.
    const notePen = ({ pointerType }: PointerEvent): void => {
      surface.style.touchAction = pointerType === "pen" && this.hasTool() ? "none" : "";
    };
    surface.addEventListener("pointerover", notePen, { signal });
    surface.addEventListener("pointerleave", () => surface.style.removeProperty("touch-action"), {
      signal,
    });
  }

  stop(): void {
    this.lift(false);
    this.#binding.abort();
    this.#surface.classList.remove("interactive");
    this.#surface.style.removeProperty("touch-action");
    this.#hint.remove();
    this.#ring.remove();
  }

  /** Shows the invitation, until the reader has taken it up. */
  refresh(isTakenUp = this.#isTakenUp): void {
    const snapshot = this.#snapshot();
    this.#isTakenUp = isTakenUp || Boolean(snapshot?.canReset);
    const invitation =
      snapshot && !this.#isTakenUp && INVITATIONS[snapshot.isSolid ? "solid" : "flat"];
    const text = this.#message?.text ?? (invitation || "");
    if (text && this.#hint.textContent !== text) this.#hint.textContent = text;
    this.#hint.classList.toggle("shown", text !== "");
  }

  isStroking(): boolean {
    return this.#snapshot()?.isFeeding ?? false;
  }

  hasTool(): boolean {
    return this.#snapshot()?.isSolid === false;
  }

  press(point: Point, by: string): boolean {
    this.#end(true);
    if (by !== "touch") {
      this.#begin(point);
    } else {
      this.#waiting = point;
      this.#timer = setTimeout(() => this.#begin(point), HOLD_MS);
    }
    return true;
  }

  move(point: Point): void {
    const waiting = this.#waiting;
    if (waiting) {
      if (Math.hypot(point.x - waiting.x, point.y - waiting.y) > HOLD_SLOP_PX) this.#end(false);
      return;
    }
    if (this.isStroking()) this.#commands.feed(point);
    if (this.isStroking() || this.#surface.matches(":focus-visible")) this.#showRing(point);
  }

  lift(isKept: boolean): void {
    if (isKept && this.#waiting) this.#begin(this.#waiting);
    const left = this.#beganAt + LEAST_STROKE_MS - performance.now();
    if (isKept && left > 0) this.#timer = setTimeout(() => this.#end(true), left);
    else this.#end(isKept);
  }

  /** `Turning` has the one pointer on a solid tree, so here that does nothing. */
  grip(): (() => void) | undefined {
    return this.hasTool() ? undefined : () => {};
  }

  #begin(point: Point): void {
    clearTimeout(this.#timer);
    this.#waiting = undefined;
    const obstacle = this.#commands.feed(point);
    if (obstacle) {
      clearTimeout(this.#message?.timer);
      const timer = setTimeout(() => {
        this.#message = undefined;
        this.refresh();
      }, MESSAGE_MS);
      this.#message = { text: OBSTACLES[obstacle], timer };
    } else {
      this.#beganAt = performance.now();
      this.#showRing(point);
    }
    this.refresh(true);
  }

  #end(isKept: boolean): void {
    clearTimeout(this.#timer);
    [this.#waiting, this.#beganAt] = [undefined, Number.NEGATIVE_INFINITY];
    this.#commands.endStroke(isKept);
    this.#ring.hidden = true;
  }

  #showRing(point: Point): void {
    const { x, y } = this.#commands.inBox(point);
    this.#ring.hidden = !this.hasTool();
    this.#ring.style.translate = `${x - FEED_RADIUS_PX}px ${y - FEED_RADIUS_PX}px`;
  }

  #middle(): Point {
    const { x, y, width, height } = this.#surface.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }

  #moveByKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || this.isStroking()) return;
    const [zoom, arrow] = [ZOOMS[event.key], event.shiftKey && ARROW_PANS[event.key]];
    if (zoom) this.#commands.zoom(zoom, this.#middle());
    else if (arrow) this.#commands.pan(...arrow);
    else if (event.key === "0") this.#commands.fit();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
