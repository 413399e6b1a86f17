import type { Point } from "../drawing/grid";

/** What a tool does with a stroke. Points are in the window. */
export interface Brush {
  /** Its radius on screen. */
  readonly radiusPx: number;
  /** Whether a stroke is under way. It may refuse to begin one, or end one by itself. */
  readonly isOn: boolean;
  begin(point: Point): void;
  move(point: Point): void;
  /** A stroke that is not kept leaves nothing. */
  end(isKept: boolean): void;
}
