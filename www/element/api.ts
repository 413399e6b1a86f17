// The element's public interface. The package's types are this file, and a member for each key.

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
  /** On a phone, growth has paused before it takes too much memory. `play()` goes on. */
  strain: CustomEvent<{ count: number }>;
  /** The tree cannot be grown, for the reason that the element shows. */
  error: CustomEvent<{ message: string }>;
}

/** A key's value. `false` turns it off; `null` and `undefined` leave it to `settings`. */
export type KeyValue = string | number | bigint | boolean | null | undefined;

/** The attributes that hold text. Their properties give that text back, or `null`. */
export interface BrownianTreeSettings {
  /** A link or its query. */
  settings?: string | null;
  /** The picture's description for screen readers. */
  alt?: string | null;
  /** The full page's address, for `controls`. */
  page?: string | null;
}

/** All attributes, as a framework takes them. */
export interface BrownianTreeAttributes extends BrownianTreeSettings {
  controls?: boolean;
  loop?: boolean;
  paused?: boolean;
  scroll?: boolean;
}

export interface BrownianTreeMembers {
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
}

/** `<brownian-tree settings="LINK OR QUERY">`. An attribute per key overrides `settings`. */
export interface BrownianTreeElement
  extends HTMLElement,
    BrownianTreeMembers,
    BrownianTreeSettings {
  controls: boolean;
  loop: boolean;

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
