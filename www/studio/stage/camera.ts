import { dragged } from "../../player/pose";
import type { Point } from "../drawing/grid";
import type { Store } from "../settings/store";
import { Signal } from "../signal";
import type { Stage } from "./stage";

/** A view as exports take it: the world point at its centre, and device pixels to a diameter. */
export interface Framing {
  view: Float64Array;
  width: number;
  height: number;
}

/** Zooming, panning and turning, in the window's CSS pixels. The canvas fills the window. */
export class Camera {
  readonly moved = new Signal();
  readonly #stage: Stage;
  readonly #store: Store;
  readonly #clearing: HTMLElement;

  /** `clearing` is the part of the window that the style sheet leaves free of controls. */
  constructor(stage: Stage, store: Store, clearing: HTMLElement) {
    this.#stage = stage;
    this.#store = store;
    this.#clearing = clearing;
    const keepClear = (): void => {
      const { top, right, bottom, left } = clearing.getBoundingClientRect();
      const { clientWidth, clientHeight } = stage.element;
      const px = (length: number) => Math.round(length * devicePixelRatio);
      const [fromRight, fromBottom] = [clientWidth - right, clientHeight - bottom];
      stage.simulation?.setInsets(px(top), px(fromRight), px(fromBottom), px(left));
    };
    new ResizeObserver(() => stage.change(keepClear)).observe(clearing);
    stage.started.on(keepClear);
  }

  /** Whether it keeps the whole tree in view, as it does until the user moves it. */
  get isFollowing(): boolean {
    return this.#stage.simulation?.following ?? true;
  }

  zoom(factor: number, about = this.middle()): void {
    const [x, y] = [about.x * devicePixelRatio, about.y * devicePixelRatio];
    this.#stage.change((simulation) => simulation.zoom(factor, x, y));
    this.moved.emit();
  }

  pan(dx: number, dy: number): void {
    this.#stage.change((simulation) =>
      simulation.pan(dx * devicePixelRatio, dy * devicePixelRatio),
    );
    this.moved.emit();
  }

  get canTurn(): boolean {
    return this.#store.isSolid;
  }

  /** Turns a solid tree as a drag by so much does. Those of one `gesture` undo as one. */
  turn(dx: number, dy: number, gesture: symbol): void {
    const { simulation } = this.#stage;
    if (simulation) this.#store.restyle(dragged(simulation, dx, dy), gesture);
  }

  /** The `turn` on show, which differs from the link's once the tree has spun. */
  get turned(): number {
    const { simulation } = this.#stage;
    return simulation ? dragged(simulation).turn : 0;
  }

  fit(): void {
    this.#stage.change((simulation) => simulation.fit());
    this.moved.emit();
  }

  /** Stops following the tree. */
  hold(): void {
    this.pan(0, 0);
  }

  /** The world's point under one of the window, and the diameters to a CSS pixel there. */
  locate(point: Point): Point & { diametersPerPx: number } {
    const [x = 0, y = 0, scale = 1] = this.#stage.simulation?.view() ?? [];
    const { clientWidth, clientHeight } = this.#stage.element;
    const diametersPerPx = devicePixelRatio / scale;
    return {
      x: x + (point.x - clientWidth / 2) * diametersPerPx,
      y: y + (point.y - clientHeight / 2) * diametersPerPx,
      diametersPerPx,
    };
  }

  /** What is seen in the clearing. */
  framing(): Framing {
    const { x, y } = this.locate(this.middle());
    return {
      view: Float64Array.of(x, y, this.#stage.simulation?.view()[2] ?? 1),
      width: Math.round(this.#clearing.clientWidth * devicePixelRatio),
      height: Math.round(this.#clearing.clientHeight * devicePixelRatio),
    };
  }

  /** The middle of the clearing. */
  middle(): Point {
    const { x, y, width, height } = this.#clearing.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
}
