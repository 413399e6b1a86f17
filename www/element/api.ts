// The element's public interface. This file ships as it is, as the package's types.

/** Why growth stopped. */
export type Ending = "count" | "full" | "rim" | "stalled" | "memory";

export interface BrownianTreeEventMap
  extends Omit<HTMLElementEventMap, "ready" | "progress" | "done" | "error"> {
  /** Settings have taken effect: at first, after each change, and at each restart. */
  ready: CustomEvent<{ link: string; warnings: string[] }>;
  /** `count` has changed. At most once a frame, and after each `step()`. */
  progress: CustomEvent<{ count: number; particles: number }>;
  /** Growth has ended. */
  done: CustomEvent<{ count: number; ended: Ending }>;
  /** The tree cannot be grown, for the reason that the element shows. */
  error: CustomEvent<{ message: string }>;
}

/** `<brownian-tree settings="LINK OR QUERY">`. An attribute per key overrides `settings`. */
export interface BrownianTreeElement extends HTMLElement {
  /** The particles so far, roots not counted. */
  readonly count: number;
  /** The canonical link of this tree, its seed included. Empty until `ready`. */
  readonly link: string;
  /** A hex digest of all positions and parents grown so far. Empty until `ready`. */
  readonly fingerprint: string;
  /** Reflects the `paused` attribute. */
  paused: boolean;

  play(): void;
  pause(): void;
  /** Grows the same tree again from its roots. */
  restart(): void;
  /** Adds `n` particles at once, even while paused, and returns how many it could add. */
  step(n?: number): number;

  addEventListener<Type extends keyof BrownianTreeEventMap>(
    type: Type,
    listener: (this: BrownianTreeElement, event: BrownianTreeEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<HTMLElement["addEventListener"]>): void;
  removeEventListener<Type extends keyof BrownianTreeEventMap>(
    type: Type,
    listener: (this: BrownianTreeElement, event: BrownianTreeEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...args: Parameters<HTMLElement["removeEventListener"]>): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "brownian-tree": BrownianTreeElement;
  }
}
