// Copies a simulation's pixels from wasm memory to a canvas.
import type { Simulation } from "./engine";

export interface Size {
  /** In device pixels. */
  width: number;
  height: number;
  /** Device pixels to a CSS pixel. */
  ratio: number;
}

/** A canvas that fills `frame`, which clips it and shows the background wherever it falls short. */
export class Screen {
  readonly frame = document.createElement("div");
  readonly canvas = this.frame.appendChild(document.createElement("canvas"));

  constructor() {
    this.clear();
  }

  /** Empties the canvas and frees its pixels. */
  clear(): void {
    this.canvas.width = this.canvas.height = 0;
  }

  setBackground(color: string): void {
    this.frame.style.background = color;
  }

  /** Shows what has changed since the last call. */
  present(simulation: Simulation): void {
    this.#blit(simulation);
    // While a redraw is under way the browser moves the old picture, which costs us nothing.
    const [scale = 1, dx = 0, dy = 0] = simulation.placement();
    const shift = `${(100 * dx) / simulation.width}%, ${(100 * dy) / simulation.height}%`;
    const moved = scale !== 1 || dx !== 0 || dy !== 0;
    this.canvas.style.transform = moved ? `translate(${shift}) scale(${scale})` : "";
  }

  #blit(simulation: Simulation): void {
    const [x = 0, y = 0, dirtyWidth, dirtyHeight] = simulation.dirty();
    if (!dirtyWidth || !dirtyHeight) return;
    const { width, height } = simulation;
    // Sizing a canvas wipes it, so that waits until there is a picture to put on it.
    if (this.canvas.width !== width) this.canvas.width = width;
    if (this.canvas.height !== height) this.canvas.height = height;
    const image = simulation.imageData();
    this.canvas.getContext("2d")?.putImageData(image, 0, 0, x, y, dirtyWidth, dirtyHeight);
  }
}
