// Copies a tree's pixels from wasm memory to canvases.
//
// Without a GPU, Chromium copies a whole canvas in every frame, changed or not. A `desynchronized` canvas has
// no such copies, but slows the compositor, and stays blank in some browsers.
import type { FrameReport, SheetReport } from "./engine";

export interface Size {
  /** In device pixels. */
  width: number;
  height: number;
  /** Device pixels to a CSS pixel. */
  ratio: number;
}

/** The canvas of one of a tree's two sheets. */
class Sheet {
  readonly canvas = document.createElement("canvas");

  constructor() {
    this.clear();
  }

  /** Empties the canvas and frees its pixels. */
  clear(): void {
    this.canvas.remove();
    if (this.canvas.width > 0) this.canvas.width = this.canvas.height = 0;
  }

  /** Copies what has changed, or all of it. */
  blit(
    { address, size: [width, height], dirty }: SheetReport,
    memory: WebAssembly.Memory,
    isWhole: boolean,
  ): void {
    const part: typeof dirty = isWhole ? [0, 0, width, height] : dirty;
    if (address === undefined || !part) return;
    const pixels = new Uint8ClampedArray(memory.buffer, address, 4 * width * height);
    // Sizing a canvas wipes it, even to the size that it has.
    if (this.canvas.width !== width) this.canvas.width = width;
    if (this.canvas.height !== height) this.canvas.height = height;
    const image = new ImageData(pixels, width, height);
    this.canvas.getContext("2d")?.putImageData(image, 0, 0, ...part);
  }

  /** Puts the canvas on top in `stack`, or takes it out: a canvas on the page costs time. */
  place({ opacity, place: [left, top, width, height] }: SheetReport, stack: HTMLElement): void {
    if (opacity === undefined) {
      this.canvas.remove();
      return;
    }
    if (!this.canvas.parentNode) stack.append(this.canvas);
    const isInPlace = left === 0 && top === 0 && width === 1 && height === 1;
    const moved = `translate(${100 * left}%, ${100 * top}%) scale(${width}, ${height})`;
    this.canvas.style.transform = isInPlace ? "" : moved;
  }
}

/**
 * One canvas, or two while the second fades in, which the browser moves with the camera.
 * `frame` clips them, and shows the background wherever they fall short.
 */
export class Screen {
  readonly frame = document.createElement("div");
  readonly stack = this.frame.appendChild(document.createElement("div"));
  /** Asks for a frame, once the browser has wiped a canvas to save memory. */
  onWiped = (): void => {};
  readonly #sheets = [new Sheet(), new Sheet()] as const;
  /** Whether the canvases have missed changes to the sheets. */
  #isBehind = false;
  #isTransparent = false;

  constructor() {
    for (const { canvas } of this.#sheets) {
      canvas.addEventListener("contextrestored", () => {
        this.#isBehind = true;
        this.onWiped();
      });
    }
  }

  get hasPicture(): boolean {
    return this.stack.firstChild !== null;
  }

  clear(): void {
    for (const sheet of this.#sheets) sheet.clear();
  }

  /** A `tint` lies behind a transparent tree. */
  setBackground(color: string, tint?: string): void {
    this.frame.style.background = tint ?? color;
    this.#isTransparent = color === "transparent";
    this.stack.classList.toggle("transparent", this.#isTransparent);
  }

  present(report: FrameReport, memory: WebAssembly.Memory): void {
    // A tree's last picture stays until the next tree has one. With none to keep, the first is
    // copied as it is drawn, and not all in one frame.
    const isWhole = this.#isBehind;
    this.#isBehind = report.front.opacity === undefined && this.hasPicture;
    if (this.#isBehind) return;
    const [front, back] = [this.#sheets[report.front.index], this.#sheets[report.back.index]];
    front.blit(report.front, memory, isWhole);
    back.blit(report.back, memory, isWhole);
    front.place(report.front, this.stack);
    back.place(report.back, this.stack);
    const fade = report.back.opacity ?? 0;
    // A sheet that was redrawn within one frame has had no time to leave its place underneath.
    if (back.canvas.nextSibling) this.stack.append(back.canvas);
    // An opaque sheet hides the old one as it comes. Transparent ones are added, so must sum to 1.
    front.canvas.style.opacity = this.#isTransparent && fade > 0 ? String(1 - fade) : "";
    back.canvas.style.opacity = String(fade);
    if (report.back.address === undefined) back.clear();
  }
}
