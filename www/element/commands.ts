// What a reader can do to the tree on show. Points are in the window, and lengths in CSS pixels.
import type { Editor, Obstacle } from "../player/engine";
import type { Player } from "../player/player";

export type Point = { x: number; y: number };

/** The radius of the disc that a stroke feeds: about a fingertip's. */
export const FEED_RADIUS_PX = 22;

/** Until there is a tree, they do nothing. */
export class Commands {
  readonly #box: HTMLElement;
  readonly #player: () => Player | undefined;
  readonly #tellOfChange: () => void;

  /** `box` is what the picture fills. A stroke does not wait for a rest to `tellOfChange`. */
  constructor(box: HTMLElement, player: () => Player | undefined, tellOfChange: () => void) {
    this.#box = box;
    this.#player = player;
    this.#tellOfChange = tellOfChange;
  }

  /** For questions. */
  get editor(): Editor | undefined {
    return this.#player()?.editor;
  }

  /** Any of the editor's commands. Throws if it is refused. */
  send<Result>(command: (editor: Editor) => Result): Result | undefined {
    return this.#player()?.send(command);
  }

  zoom(factor: number, about: Point): void {
    const { x, y } = this.inBox(about);
    this.send((editor) => editor.zoom(factor, x, y));
  }

  pan(dx: number, dy: number): void {
    const { enlargement } = this.#frame();
    this.send((editor) => editor.pan(dx / enlargement, dy / enlargement));
  }

  fit(): void {
    this.send((editor) => editor.fit());
  }

  /** Turns a solid tree as a drag does, and returns whether it could turn that way. */
  turn(dx: number, dy: number, gesture?: number): boolean {
    return this.send((editor) => editor.turn(dx, dy, gesture)) ?? false;
  }

  /** Begins a stroke that feeds the tree, or moves it. Gives the reason if the tree cannot be fed. */
  feed(point: Point): Obstacle | undefined {
    if (!this.#player()?.snapshot.isFeeding) this.#tellOfChange();
    const { x, y } = this.inBox(point);
    return this.send((editor) => editor.feed(x, y, FEED_RADIUS_PX));
  }

  /** A stroke that is not kept leaves no trace. */
  endStroke(isKept = true): void {
    if (!this.#player()?.snapshot.isFeeding) return;
    this.send((editor) => editor.endStroke(isKept));
    this.#tellOfChange();
  }

  toTree(point: Point): Point {
    const { x, y } = this.inBox(point);
    const { corner, scale } = this.#view();
    return { x: corner[0] + x / scale, y: corner[1] + y / scale };
  }

  toClient({ x, y }: Point): Point {
    const { left, top, enlargement } = this.#frame();
    const { corner, scale } = this.#view();
    const px = scale * enlargement;
    return { x: left + (x - corner[0]) * px, y: top + (y - corner[1]) * px };
  }

  /** From the box's corner, in its own CSS pixels. */
  inBox({ x, y }: Point): Point {
    const { left, top, enlargement } = this.#frame();
    return { x: (x - left) / enlargement, y: (y - top) / enlargement };
  }

  #view(): { corner: [number, number]; scale: number } {
    return this.#player()?.snapshot ?? { corner: [0, 0], scale: 1 };
  }

  /** Where the box lies in the window, and by how much transforms enlarge it. */
  #frame() {
    const { left, top, width } = this.#box.getBoundingClientRect();
    // The layout's width is rounded, so under a pixel's difference is no transform.
    const own = this.#box.offsetWidth;
    return { left, top, enlargement: Math.abs(width - own) < 1 ? 1 : width / own };
  }
}
