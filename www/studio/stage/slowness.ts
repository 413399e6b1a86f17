/** Watches for growth that cannot keep its pace, and works out why and for how long. */

import type { Engine, KeyInfo } from "../../element";
import type { Store } from "../settings/store";
import { Signal } from "../signal";
import type { Stage } from "./stage";
import { slowKeys } from "./suspects";
import { type Sample, timeLeft } from "./trend";

const TICK_MS = 1000;
/** Growth is slow once it has lagged for this many ticks. */
const LEAST_TICKS = 2;
/** A shorter wait is not worth a message. Once there is one, it stays until nearly the end. */
const WORTH_SAYING_SECONDS = 20;
const NEARLY_DONE_SECONDS = 3;

export interface Delay {
  /** None if no key stands out: there are just many particles for this device. */
  keys: KeyInfo[];
  /** Infinite while no particle comes. */
  secondsLeft: number;
  /** Whether each particle is so much dearer than the last that the end will never come. */
  isEndless: boolean;
}

export class Slowness {
  readonly changed = new Signal();
  delay: Delay | undefined;
  readonly #stage: Stage;
  readonly #findKeys: () => Promise<KeyInfo[]>;
  #timer: ReturnType<typeof setInterval> | undefined;
  /** The count at each tick since growth last kept its pace. */
  #samples: Sample[] = [];
  /** For the present tree, from when they are first asked for. */
  #inquiry: { keys?: KeyInfo[] } | undefined;

  constructor(engine: Engine, store: Store, stage: Stage) {
    this.#stage = stage;
    this.#findKeys = () => slowKeys(engine, store).catch(() => []);
    stage.started.on(() => {
      this.#inquiry = undefined;
      this.#clear();
    });
    stage.progressed.on(() => {
      if (stage.tree?.state === "playing") {
        this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
      } else if (this.#timer !== undefined) {
        clearInterval(this.#timer);
        this.#timer = undefined;
        this.#clear();
      }
    });
  }

  #clear(): void {
    this.#samples = [];
    this.#report(undefined);
  }

  #tick(): void {
    if (!this.#stage.tree) return;
    const { grown: count, length: target, isFeeding } = this.#stage.tree;
    const lags = this.#stage.tree.lags && !isFeeding;
    const now = { count, timeMs: performance.now() };
    if (lags && !document.hidden) this.#samples.push(now);
    else this.#samples = [];
    const left = timeLeft(this.#samples, target);
    const least = this.delay ? NEARLY_DONE_SECONDS : WORTH_SAYING_SECONDS;
    const isSlow = this.#samples.length > LEAST_TICKS && left.secondsLeft > least;
    const keys = isSlow && this.#keys();
    this.#report(keys ? { keys, ...left } : undefined);
  }

  #keys(): KeyInfo[] | undefined {
    if (!this.#inquiry) {
      const inquiry: { keys?: KeyInfo[] } = {};
      this.#inquiry = inquiry;
      void this.#findKeys().then((keys) => Object.assign(inquiry, { keys }));
    }
    return this.#inquiry.keys;
  }

  #report(delay: Delay | undefined): void {
    if (delay === this.delay) return;
    this.delay = delay;
    this.changed.emit();
  }
}
