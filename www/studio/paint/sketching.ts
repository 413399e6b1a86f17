/** Roots, walls and the eraser: strokes on the picture that change the link's drawing. */

import { encode } from "../drawing/codec";
import {
  type Cell,
  countRoots,
  EMPTY,
  type Grid,
  LINE_RADIUS,
  type Point,
  ROOT,
  trimmed,
  WALL,
} from "../drawing/grid";
import { extentOf, MAX_SIDE, type Paper, planOf, stroked } from "../drawing/plan";
import { plainRoot } from "../drawing/sketch";
import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import type { Stage } from "../stage/stage";
import { grouped, messageOf } from "../text";
import type { Notices } from "../ui/notices";
import type { Brush } from "./brush";
import { Overlay } from "./overlay";
import { withStart } from "./start";

const RADIUS_PX: Record<Cell, number> = { [ROOT]: 1.5, [WALL]: 3, [EMPTY]: 16 };

const NOTHING_TO_ERASE =
  "Erase rubs out roots and walls, and there are none here. Undo takes back what you have fed.";

const NOTHING_TO_FILL = "A filled tree starts inside its shape. Put the root there.";

interface Stroke {
  /** In the world, as is `radius`. */
  path: Point[];
  radius: number;
  cell: Cell;
}

interface Parts {
  store: Store;
  stage: Stage;
  notices: Notices;
}

export class Sketching {
  readonly overlay: Overlay;
  readonly #parts: Parts;
  #isShown = false;
  /** Strokes wait for the codec, and each must start from the drawing that the last one left. */
  #queue = Promise.resolve();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.overlay = new Overlay(parts.stage);
    const refresh = () => this.#isShown && this.#refresh();
    parts.stage.started.on(refresh);
    this.overlay.element.addEventListener("contextrestored", refresh, { capture: true });
    let backdrop: string | undefined;
    parts.stage.progressed.on(() => {
      if (parts.stage.tree?.background !== backdrop) refresh();
      backdrop = parts.stage.tree?.background;
    });
  }

  /** Shows or hides where the roots and walls are. */
  reveal(isShown: boolean): void {
    if (isShown === this.#isShown) return;
    this.#isShown = isShown;
    this.#refresh();
  }

  brush(cell: Cell): Brush {
    const { stage } = this.#parts;
    let current: (Stroke & { line: ReturnType<Overlay["startLine"]> }) | undefined;
    const move = (point: Point): void => {
      current?.path.push(stage.commands.toTree(point));
      current?.line.add(point);
    };
    return {
      radiusPx: RADIUS_PX[cell],
      get isOn() {
        return current !== undefined;
      },
      begin: (point) => {
        if (!stage.tree) return;
        stage.commands.send((editor) => editor.holdCamera());
        const { scale } = stage.tree;
        const radius = Math.max(LINE_RADIUS, RADIUS_PX[cell] / scale);
        const line = this.overlay.startLine(cell, radius * scale);
        current = { path: [], radius, cell, line };
        move(point);
      },
      move,
      end: (isKept) => {
        const stroke = current;
        current = undefined;
        if (stroke && isKept)
          void this.#enqueue(() => this.#apply(stroke)).then(stroke.line.remove);
        else stroke?.line.remove();
      },
    };
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    const complain = (error: unknown) =>
      this.#parts.notices.warn(`The drawing could not be used: ${messageOf(error)}`);
    this.#queue = this.#queue.then(work).catch(complain);
    return this.#queue;
  }

  #refresh(): void {
    const { store, stage } = this.#parts;
    void this.#enqueue(async () =>
      this.overlay.show(this.#isShown ? await planOf(store, stage) : undefined),
    );
  }

  async #apply({ path, radius, cell }: Stroke): Promise<void> {
    const { store, stage, notices } = this.#parts;
    const plan = await planOf(store, stage);
    const { paper, drawn, actual } = plan;
    const movesStart = cell === ROOT && store.isFilled;
    const result = movesStart
      ? await withStart(store, plan, path)
      : stroked(actual, paper, path, radius, cell);
    if (!result) return notices.inform(NOTHING_TO_FILL);
    const drawnIn = ({ cells }: Grid) => cells.reduce((sum, it) => sum + Number(it !== EMPTY), 0);
    if (cell === EMPTY && drawnIn(result) === drawnIn(actual)) {
      notices.inform(NOTHING_TO_ERASE);
      return;
    }
    const roots = countRoots(result);
    // Roots of another kind join the drawing, but only once a stroke has changed them.
    const drawsRoots = movesStart || actual === drawn || roots !== countRoots(actual);
    const grid = trimmed(drawsRoots ? result : stroked(drawn, paper, path, radius, cell));
    const along: Changes = drawsRoots ? { root: roots > 0 ? "drawing" : plainRoot(store) } : {};
    store.set("drawing", grid ? await encode(grid) : "none", { along, isStroke: true });
    if (cell !== EMPTY && leavesPaper(path, paper)) {
      notices.inform(
        `A drawing ends at the dashed line: it lies within the world, and is at most ${grouped(MAX_SIDE)} particles wide.`,
      );
    }
  }
}

function leavesPaper(path: Point[], paper: Paper): boolean {
  const { x, y, width, height } = extentOf(paper, paper);
  return path.some((at) => at.x < x || at.y < y || at.x > x + width || at.y > y + height);
}
