// Finished trees on paper. Printing waits for nothing, so they are grown and drawn on the spot.
import { diagnose, type Engine, loadedEngine, release, type Simulation } from "../player/engine";

/** All trees of a page may grow for this long. One that needs more is printed as far as it got. */
const GROWTH_MS = 8000;
/** Pixels to a CSS pixel, which is about 200 to the inch, and the most along either side. */
const RATIO = 2;
const LONGEST_SIDE = 2400;

export interface Figure {
  /** The box that the picture fills. */
  readonly box: Element;
  /** The tree to print: its link and the count to stop at, or a canvas that already shows it so. */
  subject(): { link: string; goal: number } | HTMLCanvasElement | undefined;
  /** Takes the picture for paper, and afterwards nothing. */
  setStill(still: HTMLCanvasElement | undefined): void;
}

const figuresByWindow = new WeakMap<Window, Set<Figure>>();

/** Has `figure` printed with `view`, until `signal` aborts. */
export function printWith(view: Window, figure: Figure, signal: AbortSignal): void {
  const figures = figuresByWindow.get(view) ?? watchPrinting(view);
  figures.add(figure);
  signal.addEventListener("abort", () => figures.delete(figure));
}

function watchPrinting(view: Window): Set<Figure> {
  const figures = new Set<Figure>();
  figuresByWindow.set(view, figures);
  view.addEventListener("beforeprint", () => {
    const engine = loadedEngine();
    try {
      if (engine) makeStills(engine, figures);
    } catch (error) {
      throw engine ? diagnose(engine, error) : error;
    }
  });
  view.addEventListener("afterprint", () => {
    for (const figure of figures) figure.setStill(undefined);
  });
  return figures;
}

function makeStills(engine: Engine, figures: Set<Figure>): void {
  const deadline = performance.now() + GROWTH_MS;
  // Trees of their own leave those on screen as they are: paused, scrolled or part grown.
  const growing = new Map<Figure, [Simulation, goal: number]>();
  for (const figure of figures) {
    const subject = figure.subject();
    if (!subject) continue;
    if ("link" in subject) growing.set(figure, [new engine.Simulation(subject.link), subject.goal]);
    else figure.setStill(copyOf(subject));
  }
  // In turns, so that one huge tree cannot take the time of the others.
  while (growing.size > 0) {
    const isLate = performance.now() > deadline;
    for (const [figure, [simulation, goal]] of growing) {
      simulation.step(goal - simulation.count);
      const isThere = simulation.ended || (simulation.count >= goal && !simulation.planting);
      if (!isThere && !isLate) continue;
      growing.delete(figure);
      try {
        if (!simulation.planting) figure.setStill(stillOf(simulation, figure.box));
      } finally {
        release(simulation);
      }
    }
  }
}

function canvasOf(width: number, height: number): HTMLCanvasElement {
  return Object.assign(document.createElement("canvas"), { width, height });
}

function copyOf(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const copy = canvasOf(canvas.width, canvas.height);
  copy.getContext("2d")?.drawImage(canvas, 0, 0);
  return copy;
}

function stillOf(simulation: Simulation, box: Element): HTMLCanvasElement {
  // A figure that is hidden on screen may still be printed.
  const [across, down] = [box.clientWidth || 640, box.clientHeight || 480];
  const ratio = Math.min(RATIO, LONGEST_SIDE / Math.max(across, down));
  const still = canvasOf(Math.ceil(across * ratio), Math.ceil(down * ratio));
  simulation.resize(still.width, still.height, ratio);
  simulation.draw(Number.POSITIVE_INFINITY);
  still.getContext("2d")?.putImageData(simulation.imageData(), 0, 0);
  return still;
}
