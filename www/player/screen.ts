// Copies a simulation's pixels from wasm memory to canvases.
import type { Simulation } from "./engine";

export interface Size {
  /** In device pixels. */
  width: number;
  height: number;
  /** Device pixels to a CSS pixel. */
  ratio: number;
}

/** Whether a simulation's first sheet has been drawn. */
export const hasPicture = (simulation: Simulation): boolean =>
  simulation.layout(simulation.frontSheet).length > 0;

/** The canvas of one of a simulation's sheets. */
class Sheet {
  readonly canvas = document.createElement("canvas");
  readonly #index: number;

  constructor(index: number) {
    this.#index = index;
    this.clear();
  }

  /** Empties the canvas and frees its pixels. */
  clear(): void {
    this.canvas.remove();
    if (this.canvas.width > 0) this.canvas.width = this.canvas.height = 0;
  }

  blit(simulation: Simulation): void {
    const [x = 0, y = 0, width, height] = simulation.dirty(this.#index);
    if (!width || !height) return;
    const image = simulation.imageData(this.#index);
    // Sizing a canvas wipes it, even to the size that it has.
    if (this.canvas.width !== image.width) this.canvas.width = image.width;
    if (this.canvas.height !== image.height) this.canvas.height = image.height;
    this.canvas.getContext("2d")?.putImageData(image, 0, 0, x, y, width, height);
  }

  /** Puts the canvas on top in `stack`, or takes it out: a canvas on the page costs time. */
  place(simulation: Simulation, stack: HTMLElement): number | undefined {
    const [opacity, left = 0, top = 0, width = 1, height = 1] = simulation.layout(this.#index);
    if (opacity === undefined) {
      this.canvas.remove();
      return undefined;
    }
    if (!this.canvas.parentNode) stack.append(this.canvas);
    const isInPlace = left === 0 && top === 0 && width === 1 && height === 1;
    const moved = `translate(${100 * left}%, ${100 * top}%) scale(${width}, ${height})`;
    this.canvas.style.transform = isInPlace ? "" : moved;
    return opacity;
  }
}

/**
 * One canvas, or two while the second fades in, which the browser moves with the camera.
 * `frame` clips them, and shows the background wherever they fall short.
 */
export class Screen {
  readonly frame = document.createElement("div");
  readonly stack = this.frame.appendChild(document.createElement("div"));
  readonly #sheets = [new Sheet(0), new Sheet(1)] as const;
  /** Whose pixels the canvases hold. A tree's last picture stays until the next tree has one. */
  #owner: Simulation | undefined;
  #isTransparent = false;

  clear(): void {
    for (const sheet of this.#sheets) sheet.clear();
  }

  setBackground(color: string): void {
    this.frame.style.background = color;
    this.#isTransparent = color === "transparent";
    this.stack.classList.toggle("transparent", this.#isTransparent);
  }

  /** Shows what has changed since the last call. */
  present(simulation: Simulation): void {
    const { frontSheet } = simulation;
    if (simulation !== this.#owner) {
      // With no picture to keep, the first is copied as it is drawn, and not all in one frame.
      if (this.stack.firstChild && !hasPicture(simulation)) return;
      this.#owner = simulation;
    }
    const [first, second] = this.#sheets;
    const [front, back] = frontSheet === 0 ? [first, second] : [second, first];
    front.blit(simulation);
    back.blit(simulation);
    front.place(simulation, this.stack);
    const fade = back.place(simulation, this.stack) ?? 0;
    // A sheet that was redrawn within one frame has had no time to leave its place underneath.
    if (back.canvas.nextSibling) this.stack.append(back.canvas);
    // An opaque sheet hides the old one as it comes. Transparent ones are added, so must sum to 1.
    front.canvas.style.opacity = this.#isTransparent && fade > 0 ? String(1 - fade) : "";
    back.canvas.style.opacity = String(fade);
    if (!simulation.holdsBackSheet) back.clear();
  }
}
