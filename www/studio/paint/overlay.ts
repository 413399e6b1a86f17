/** While a drawing tool is on, this lies over the picture: roots, walls, and the stroke being made. */

import { type Box, type Cell, EMPTY, type Point, ROOT } from "../drawing/grid";
import { extentOf, type Plan } from "../drawing/plan";
import { paintGrid } from "../drawing/preview";
import type { Camera } from "../stage/camera";
import type { Stage } from "../stage/stage";
import { h, svg } from "../ui/dom";

/** From this many pixels to a cell, cells are shown as sharp squares. */
const SQUARES_FROM_PX = 3;

export class Overlay {
  readonly element = h("div", { class: "overlay on-picture", "aria-hidden": "true", hidden: true });
  readonly #cells = h("canvas");
  readonly #paper = svg("rect", { class: "paper" });
  readonly #lines = svg("svg", {}, this.#paper);
  readonly #stage: Stage;
  readonly #camera: Camera;
  #plan: Plan | undefined;
  #frame = 0;

  constructor(stage: Stage, camera: Camera) {
    this.#stage = stage;
    this.#camera = camera;
    this.element.append(this.#cells, this.#lines);
    for (const signal of [camera.moved, stage.progressed]) signal.on(() => this.#follow());
    addEventListener("resize", () => this.#follow());
  }

  show(plan: Plan | undefined): void {
    this.#plan = plan;
    this.element.hidden = !plan;
    if (plan) paintGrid(this.#cells, plan.actual, this.element.dataset.theme === "light");
    else this.#cells.width = 0;
    this.#follow();
  }

  /** Starts a line, which the caller extends, and removes once the plan has it. */
  startLine(cell: Cell, radiusPx: number): { add(point: Point): void; remove(): void } {
    const kind = cell === EMPTY ? "erased" : cell === ROOT ? "root" : "wall";
    const line = svg("polyline", { class: kind, "stroke-width": 2 * radiusPx });
    this.#lines.append(line);
    let points = "";
    return {
      add({ x, y }) {
        // A line of one point would not be drawn.
        points += ` ${x},${y}`.repeat(points ? 1 : 2);
        line.setAttribute("points", points);
      },
      remove: () => line.remove(),
    };
  }

  /** Keeps up with the camera for as long as the picture moves. */
  #follow(): void {
    cancelAnimationFrame(this.#frame);
    if (!this.#plan) return;
    this.#place(this.#plan);
    this.#frame = requestAnimationFrame(() => {
      if (this.#stage.simulation?.settled === false) this.#follow();
      else if (this.#plan) this.#place(this.#plan);
    });
  }

  #place({ paper, actual }: Plan): void {
    const origin = this.#camera.locate({ x: 0, y: 0 });
    const scale = 1 / origin.diametersPerPx;
    const inWindow = ({ x, y, width, height }: Box): Box => ({
      x: (x - origin.x) * scale,
      y: (y - origin.y) * scale,
      width: width * scale,
      height: height * scale,
    });
    const { x, y } = inWindow(extentOf(paper, actual));
    this.#cells.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
    this.#cells.style.imageRendering = scale >= SQUARES_FROM_PX ? "pixelated" : "";
    for (const [name, length] of Object.entries(inWindow(extentOf(paper, paper)))) {
      this.#paper.setAttribute(name, String(length));
    }
  }
}
