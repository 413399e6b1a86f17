/** Which tool a pointer holds, and its stroke. */

import { BrickWall, Eraser, Hand, Paintbrush, Pencil } from "lucide";
import type { Hand as Pointer } from "../../element";
import type { Point } from "../drawing/grid";
import { Signal } from "../signal";
import type { Brush } from "./brush";

export const TOOLS = {
  feed: {
    label: "Feed",
    icon: Paintbrush,
    key: "b",
    hint: "Hold anywhere, and it grows toward you.",
  },
  root: { label: "Root", icon: Pencil, key: "r", hint: "Draw roots for branches to grow from." },
  wall: { label: "Wall", icon: BrickWall, key: "w", hint: "Draw walls for them to grow around." },
  erase: { label: "Erase", icon: Eraser, key: "e", hint: "Rub out roots and walls." },
  move: { label: "Move", icon: Hand, key: "v", hint: "Drag to move." },
};
export type Tool = keyof typeof TOOLS;
export const TOOL_NAMES = Object.keys(TOOLS) as Tool[];

export class Tools {
  readonly chosen = new Signal();
  /** Where the tool is in the window, or nothing once it has left the picture. */
  readonly pointed = new Signal<Point | undefined>();
  readonly stroked = new Signal();
  current: Tool = "feed";
  canFeed = true;
  /** While the tree is solid, and so cannot be painted on: the tool to go back to. */
  #setAside: Tool | undefined;
  readonly #brushes: Partial<Record<Tool, Brush>>;
  #inUse: Brush | undefined;

  constructor(brushes: Partial<Record<Tool, Brush>>) {
    this.#brushes = brushes;
  }

  /** That of the stroke under way, or else of the current tool. Move has none. */
  get brush(): Brush | undefined {
    return this.#isStroking ? this.#inUse : this.#brushes[this.current];
  }

  get #isStroking(): boolean {
    return this.#inUse?.isOn ?? false;
  }

  get canPaint(): boolean {
    return !this.#setAside;
  }

  suit(isSolid: boolean, canFeed: boolean): void {
    if (!isSolid) this.#suitSpace(false);
    this.#suitFeeding(canFeed);
    if (isSolid) this.#suitSpace(true);
  }

  #suitSpace(isSolid: boolean): void {
    if (isSolid !== this.canPaint) return;
    const tool = this.#setAside ?? this.current;
    this.#setAside = isSolid ? tool : undefined;
    this.choose(tool);
  }

  /** Move stands in for Feed while the tree on show cannot be fed. */
  #suitFeeding(canFeed: boolean): void {
    if (canFeed === this.canFeed) return;
    const wasUsual = (this.#setAside ?? this.current) === this.#usual;
    this.canFeed = canFeed;
    if (wasUsual) this.chooseUsual();
  }

  get #usual(): Tool {
    return this.canFeed ? "feed" : "move";
  }

  /** The one tool of a layout that has no bar of them. */
  chooseUsual(): void {
    this.#setAside &&= this.#usual;
    this.choose(this.#usual);
  }

  choose(tool: Tool): void {
    this.end();
    this.current = this.canPaint ? tool : "move";
    this.chosen.emit();
  }

  #begin(point: Point, tool: Tool): void {
    this.end();
    this.#inUse = this.#brushes[tool];
    this.#inUse?.begin(point);
    this.pointed.emit(point);
    if (this.#isStroking) this.stroked.emit();
  }

  /** Moves the tool, whether or not it is in a stroke. */
  #move(point: Point | undefined): void {
    if (point) this.#inUse?.move(point);
    this.pointed.emit(point);
  }

  end(isKept = true): void {
    this.#inUse?.end(isKept);
  }

  /** The tools as a pointer holds them. `grip` is for a solid tree. */
  asHand(grip: Pointer["grip"]): Pointer {
    return {
      isStroking: () => this.#isStroking,
      hasTool: () => this.brush !== undefined,
      press: (point, by) => {
        const tool = by === "eraser" && this.canPaint ? "erase" : this.current;
        if (tool in this.#brushes) this.#begin(point, tool);
        return tool in this.#brushes;
      },
      move: (point) => this.#move(point),
      lift: (isKept) => {
        this.end(isKept);
        this.#move(undefined);
      },
      grip,
    };
  }
}
