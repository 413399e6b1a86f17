import type { BrownianTreeElement } from "../../element/api";
import { playerOf } from "../../element/element";
import type { Simulation } from "../../player/engine";
import type { Store } from "../settings/store";
import { Signal } from "../signal";
import { Rate } from "./rate";

/** The `<brownian-tree>` element, kept on the store's link. */
export class Stage {
  /** Another simulation has taken the place of the last. */
  readonly started = new Signal();
  /** Its count, its ending or its settings have changed. */
  readonly progressed = new Signal();
  /** The CSS colour behind the tree, whenever it may have changed. */
  readonly backdrop = new Signal<string>();
  readonly failed = new Signal<string>();
  readonly element: BrownianTreeElement;
  /** Whether growth is paused because this device may not survive more. */
  isStrained = false;
  rate = new Rate();
  #simulation: Simulation | undefined;
  #isOutOfMemory = false;

  constructor(element: BrownianTreeElement, store: Store) {
    this.element = element;
    store.changed.on(({ isNewTree }) => {
      element.setAttribute("settings", store.link);
      if (isNewTree) element.paused = false;
    });
    store.refused.on(() => element.pause());

    element.addEventListener("ready", () => this.#adopt());
    element.addEventListener("progress", ({ detail }) => {
      this.rate.record(detail.count);
      this.progressed.emit();
    });
    element.addEventListener("strain", () => {
      this.isStrained = true;
      this.progressed.emit();
    });
    element.addEventListener("done", () => this.progressed.emit());
    element.addEventListener("error", ({ detail }) => {
      this.#simulation = playerOf(element)?.simulation;
      // The store has checked the settings, and a panic takes the simulation with it. What is left
      // is a lack of memory, to grow or to draw, and that is an ending: the tree is still there.
      this.#isOutOfMemory = this.#simulation !== undefined;
      if (this.#isOutOfMemory) this.progressed.emit();
      else this.failed.emit(detail.message);
    });
  }

  /** Missing until the first tree, and after the engine has failed. */
  get simulation(): Simulation | undefined {
    return this.#simulation;
  }

  get count(): number {
    return this.#simulation?.count ?? 0;
  }

  get target(): number {
    return this.#simulation?.particles ?? 0;
  }

  get ending(): string | undefined {
    return this.#isOutOfMemory ? "memory" : this.#simulation?.ended;
  }

  /** Whether growth is as fast as this device can make it, and so no faster than its pace. */
  get lags(): boolean {
    return playerOf(this.element)?.lags ?? false;
  }

  hurryTo(count: number): void {
    playerOf(this.element)?.hurryTo(count);
  }

  forceRate(rate: number | undefined): void {
    playerOf(this.element)?.forceRate(rate);
  }

  /** Changes how the tree is seen, and asks for the frames that show it. */
  change(action: (simulation: Simulation) => void): void {
    playerOf(this.element)?.change(action);
  }

  #adopt(): void {
    const simulation = playerOf(this.element)?.simulation;
    if (!simulation) return;
    if (simulation !== this.#simulation) {
      this.#simulation = simulation;
      simulation.setInteractive(true);
      this.#isOutOfMemory = false;
      this.rate = new Rate();
      this.element.paused = false;
      this.started.emit();
    }
    this.isStrained = false;
    this.rate.resumeFrom(simulation.count);
    this.backdrop.emit(simulation.background);
    this.progressed.emit();
  }
}
