// What a reader can do to the tree on show. Points are in the window, and lengths in CSS pixels.
import type { Obstacle, Simulation } from "../player/engine";
import type { Player } from "../player/player";
import type { Measures } from "../player/unseen";
import type { Values } from "./edits";

export type Point = { x: number; y: number };

/** The radius of the disc that a stroke feeds: about a fingertip's. */
export const FEED_RADIUS_PX = 22;

/** Until there is a tree, they do nothing. */
export class Commands {
  readonly #box: HTMLElement;
  readonly #player: () => Player | undefined;
  readonly #record: (values: Values) => void;
  /** As it was when the last stroke began. */
  #linkBefore: string | undefined;

  /** `box` is what the picture fills. `record` brings the link up to the screen and to `values`. */
  constructor(
    box: HTMLElement,
    player: () => Player | undefined,
    record: (values: Values) => void,
  ) {
    this.#box = box;
    this.#player = player;
    this.#record = record;
  }

  /** Brings the link up to the screen now, and not only once the view has come to rest. */
  record(): void {
    this.endStroke();
    this.#record({});
  }

  /** Goes to a place on the timeline, behind what has grown or ahead of it, and rests there. */
  seek(place: number): void {
    this.#send((simulation) => simulation.seek(place));
  }

  zoom(factor: number, about: Point): void {
    const [{ x, y }, ratio] = [this.inBox(about), this.#player()?.ratio ?? 1];
    this.#send((simulation) => simulation.zoom(factor, x * ratio, y * ratio));
  }

  /** Even by nothing, it stops the camera following the tree. */
  pan(dx: number, dy: number): void {
    const ratio = (this.#player()?.ratio ?? 1) / this.#frame().enlargement;
    this.#send((simulation) => simulation.pan(dx * ratio, dy * ratio));
  }

  fit(): void {
    this.#send((simulation) => simulation.fit());
  }

  /** Begins a stroke that feeds the tree, or moves it. Gives the reason if the tree cannot be fed. */
  feed(point: Point): Obstacle | undefined {
    // The link from before the stroke is what Undo goes back to.
    if (!this.#player()?.status.isFeeding) {
      this.#record({});
      this.#linkBefore = this.#player()?.simulation.link;
    }
    const [{ x, y }, radius] = [this.toTree(point), FEED_RADIUS_PX / this.#view().scale];
    return this.#send((simulation) => simulation.feed(x, y, radius));
  }

  /** A stroke that is not kept leaves no trace. */
  endStroke(isKept = true): void {
    if (!this.#player()?.status.isFeeding) return;
    const values = this.#send((simulation) => {
      simulation.endStroke(isKept);
      return {
        feed: simulation.value("feed") ?? "",
        particles: simulation.value("particles") ?? "",
      };
    });
    if (values && this.#player()?.simulation.link !== this.#linkBefore) this.#record(values);
  }

  toTree(point: Point): Point {
    const [{ x, y }, { left, top, scale }] = [this.inBox(point), this.#view()];
    return { x: left + x / scale, y: top + y / scale };
  }

  toClient({ x, y }: Point): Point {
    const [{ left, top, scale }, frame] = [this.#view(), this.#frame()];
    const px = scale * frame.enlargement;
    return { x: frame.left + (x - left) * px, y: frame.top + (y - top) * px };
  }

  /** Of the particles on show. */
  measures(): Measures | undefined {
    const player = this.#player();
    return player?.simulation.fits(player.status.count);
  }

  /** The x, y and in three dimensions z of each root, in turn. */
  roots(): Float64Array | undefined {
    return this.#player()?.simulation.positions(0);
  }

  /** A particle's place in the tree, counting from 0 after the roots. */
  position(index: number): Point {
    const [x = 0, y = 0] = this.#player()?.simulation.position(index) ?? [];
    return { x, y };
  }

  #send<Result>(command: (simulation: Simulation) => Result): Result | undefined {
    return this.#player()?.send(command);
  }

  #view() {
    return this.#player()?.status.view ?? { left: 0, top: 0, scale: 1 };
  }

  /** Where the box lies in the window, and by how much transforms enlarge it. */
  #frame() {
    const { left, top, width } = this.#box.getBoundingClientRect();
    // The layout's width is rounded, so under a pixel's difference is no transform.
    const own = this.#box.offsetWidth;
    return { left, top, enlargement: Math.abs(width - own) < 1 ? 1 : width / own };
  }

  /** From the box's corner, in its own CSS pixels. */
  inBox({ x, y }: Point): Point {
    const { left, top, enlargement } = this.#frame();
    return { x: (x - left) / enlargement, y: (y - top) / enlargement };
  }
}
