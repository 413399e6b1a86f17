import { h } from "../ui/dom";
import {
  type Cell,
  EMPTY,
  emptyGrid,
  type Grid,
  type Point,
  ROOT,
  resized,
  stroke,
  WALL,
} from "./grid";
import { paintGrid } from "./preview";

/** The blank pad, in cells. It keeps this shape when it grows to hold a larger drawing. */
const COLS = 480;
const ROWS = 360;
const ROOM_AROUND = 1.15;
/** The most that the engine takes. */
const MAX_SIDE = 2048;

/** In cells of the blank pad. */
const BRUSH_RADIUS: Record<Cell, number> = { [ROOT]: 1.5, [WALL]: 2.5, [EMPTY]: 16 };

/** The bit in `PointerEvent.buttons` for the eraser end of a pen. */
const PEN_ERASER = 32;

/** A surface to draw on with mouse, pen or finger. */
export class Pad {
  readonly canvas = h("canvas", { role: "img", "aria-label": "Drawing pad" });
  tool: Cell = ROOT;
  #grid = emptyGrid(COLS, ROWS);
  #stroke: { pointerId: number; last: Point; cell: Cell } | undefined;

  constructor(onStroke: (grid: Grid) => void) {
    const { canvas } = this;
    canvas.addEventListener("pointerdown", (event) => {
      // A second pointer is a resting palm.
      if (this.#stroke || event.button === 2) return;
      canvas.setPointerCapture(event.pointerId);
      const cell = event.buttons & PEN_ERASER ? EMPTY : this.tool;
      this.#stroke = { pointerId: event.pointerId, last: this.#cellAt(event), cell };
      this.#extend(event);
    });
    canvas.addEventListener("pointermove", (event) => this.#extend(event));
    canvas.addEventListener("lostpointercapture", (event) => {
      if (event.pointerId !== this.#stroke?.pointerId) return;
      this.#stroke = undefined;
      onStroke(this.#grid);
    });
    this.show(undefined);
  }

  /** Replaces what is on the pad. */
  show(grid: Grid = emptyGrid(1, 1)): void {
    const needed = Math.max(grid.cols / COLS, grid.rows / ROWS);
    const scale = needed > 1 ? needed * ROOM_AROUND : 1;
    const grown = (side: number) => Math.min(MAX_SIDE, Math.ceil(side * scale));
    this.#grid = resized(grid, grown(COLS), grown(ROWS));
    paintGrid(this.canvas, this.#grid);
  }

  #extend(event: PointerEvent): void {
    const current = this.#stroke;
    if (current?.pointerId !== event.pointerId) return;
    const radius = (BRUSH_RADIUS[current.cell] * this.#grid.cols) / COLS;
    // Pens report more positions than there are frames; without them, curves have corners.
    for (const sample of [...(event.getCoalescedEvents?.() ?? []), event]) {
      const next = this.#cellAt(sample);
      stroke(this.#grid, current.last, next, radius, current.cell);
      current.last = next;
    }
    paintGrid(this.canvas, this.#grid);
  }

  #cellAt({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const { cols, rows } = this.#grid;
    return { x: ((clientX - left) * cols) / width, y: ((clientY - top) * rows) / height };
  }
}
