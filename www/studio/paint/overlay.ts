/** While a drawing tool is on, this lies over the picture: roots, walls, and the stroke being made. */

import { type Box, type Cell, EMPTY, type Point, ROOT } from "../drawing/grid";
import { extentOf, type Plan } from "../drawing/plan";
import { paintGrid } from "../drawing/preview";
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
  #plan: Plan | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.element.append(this.#cells, this.#lines);
    stage.moved.on(() => this.#place());
  }

  show(plan: Plan | undefined): void {
    this.#plan = plan;
    this.element.hidden = !plan;
    if (plan) paintGrid(this.#cells, plan.actual, this.element.dataset.theme === "light");
    else this.#cells.width = 0;
    this.#place();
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

  #place(): void {
    const { tree, commands } = this.#stage;
    if (!this.#plan || !tree) return;
    const [{ paper, actual }, { scale }] = [this.#plan, tree];
    const inWindow = ({ x, y, width, height }: Box): Box => ({
      ...commands.toClient({ x, y }),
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
