// From pointers and the wheel to strokes, panning, zooming and turning.
import type { Commands, Point } from "./commands";

/** What one pointer does on the picture. Points are in the window. */
export interface Hand {
  isStroking(): boolean;
  /** Without one, a pointer pans. */
  hasTool(): boolean;
  /** Begins a stroke `by` a type of pointer, a pen's "eraser" or a "key". Returns whether it has a tool. */
  press(point: Point, by: string): boolean;
  move(point: Point): void;
  /** A stroke that is not kept was the first finger of a pinch, a palm, or the browser's own gesture. */
  lift(isKept: boolean): void;
  /** For a solid tree: what turns it through one drag. */
  grip(): ((dx: number, dy: number) => void) | undefined;
}

/** Wheel pixels that zoom by a factor of e. A trackpad's pinch arrives as far smaller steps. */
const WHEEL_PX_PER_E = 450;
const PINCH_PX_PER_E = 100;
/** Firefox counts a mouse wheel in lines. */
const PX_PER_LINE = 32;
/** Keeps one notch of a mouse wheel, with Ctrl held, from leaping. */
const LARGEST_WHEEL_STEP = 0.5;
/** A tap wobbles by up to this much, and should not take the camera off the tree. */
const TAP_SLOP_PX = 4;
/** A second finger that lands within this time makes the first part of a pinch, and no stroke. */
const PINCH_MS = 300;
/** `PointerEvent.button` for the other end of a pen. */
const PEN_ERASER = 5;

interface Centroid {
  x: number;
  y: number;
  spread: number;
}

/** The middle of the pointers that are down, and their mean distance from it. */
function centroidOf(pointers: Map<number, PointerEvent>): Centroid {
  const mean = (measure: (event: PointerEvent) => number): number =>
    [...pointers.values()].reduce((sum, event) => sum + measure(event), 0) / pointers.size;
  const [x, y] = [mean((event) => event.clientX), mean((event) => event.clientY)];
  return { x, y, spread: mean((event) => Math.hypot(event.clientX - x, event.clientY - y)) };
}

/**
 * One pointer uses the tool, or turns a solid tree. Two fingers, Shift or the middle button pan
 * whatever it is, and the wheel and a pinch zoom about the pointer.
 *
 * A surface that shares its page is bound until `shared` aborts, and leaves the page the middle button
 * and the wheel without Ctrl.
 */
export function bindGestures(
  surface: HTMLElement,
  camera: Commands,
  hand: Hand,
  shared?: AbortSignal,
): void {
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => unknown,
  ) => surface.addEventListener(type, listener, { passive: false, signal: shared });
  const pointers = new Map<number, PointerEvent>();
  let centroid: Centroid = { x: 0, y: 0, spread: 0 };
  let isDragging = false;
  /** The drag under way, if it turns the tree. */
  let turn: ReturnType<Hand["grip"]>;
  /** The event that began the stroke under way. */
  let stroke: PointerEvent | undefined;

  on("pointerdown", (event) => {
    const isEraser = event.button === PEN_ERASER;
    // A touch beside a pen is a resting palm.
    if ((event.button > (shared ? 0 : 1) && !isEraser) || stroke?.pointerType === "pen") return;
    // The palm may also have come down first.
    if (event.pointerType === "pen") {
      if (stroke) hand.lift(false);
      stroke = undefined;
      pointers.clear();
    }
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    centroid = centroidOf(pointers);
    isDragging = pointers.size > 1;
    if (stroke) hand.lift(event.timeStamp - stroke.timeStamp >= PINCH_MS);
    const isPlain = !isDragging && (isEraser || (event.button === 0 && !event.shiftKey));
    turn = isPlain && !isEraser ? hand.grip() : undefined;
    stroke =
      isPlain && !turn && hand.press(centroid, isEraser ? "eraser" : event.pointerType)
        ? event
        : undefined;
  });
  on("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    pointers.set(event.pointerId, event);
    // For `keepDrags`. A finger that has yet to begin its stroke may be the page's.
    if (!stroke || hand.isStroking()) event.preventDefault();
    if (stroke) {
      // Pens report more positions than there are frames; without them, curves have corners.
      for (const { clientX, clientY } of [...(event.getCoalescedEvents?.() ?? []), event]) {
        hand.move({ x: clientX, y: clientY });
      }
      return;
    }
    const next = centroidOf(pointers);
    const [dx, dy] = [next.x - centroid.x, next.y - centroid.y];
    isDragging ||= Math.hypot(dx, dy) > TAP_SLOP_PX;
    if (!isDragging) return;
    if (turn) turn(dx, dy);
    else camera.pan(dx, dy);
    if (centroid.spread > 0 && next.spread > 0) camera.zoom(next.spread / centroid.spread, next);
    centroid = next;
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    on(type, (event) => {
      if (event.pointerId === stroke?.pointerId) {
        hand.lift(type === "pointerup");
        stroke = undefined;
      }
      pointers.delete(event.pointerId);
      if (pointers.size > 0) centroid = centroidOf(pointers);
    });
  }
  // A long touch is a stroke.
  on("contextmenu", (event) => stroke && event.preventDefault());

  on("wheel", (event) => {
    if (shared && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    if (hand.isStroking()) return;
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PX_PER_LINE);
    const step = -pixels / (event.ctrlKey ? PINCH_PX_PER_E : WHEEL_PX_PER_E);
    const limited = Math.max(-LARGEST_WHEEL_STEP, Math.min(LARGEST_WHEEL_STEP, step));
    camera.zoom(Math.exp(limited), { x: event.clientX, y: event.clientY });
  });
}
