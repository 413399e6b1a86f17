// The element's public interface. The package's types are this file, and a member for each key.

/** Why growth stopped. */
export type Ending = "count" | "filled" | "bare" | "full" | "rim" | "stalled" | "memory";

/** A dimension with its error and the range fitted, or else the reason why there is none. */
type Fit<Name extends string> = Record<Name | `${Name}_error`, number | null> &
  Record<`${Name}_range`, [from: number, to: number] | null> &
  Record<`${Name}_reason`, string | null>;

/** `dimension` is by the radius of gyration, and `box_dimension` by counting boxes. */
export interface Summary extends Fit<"dimension">, Fit<"box_dimension"> {
  link: string;
  count: number;
  fingerprint: string;
  /** Null while there is more to come. */
  ended: Ending | null;
  /** The radius of gyration, in diameters. */
  gyration: number;
}

export interface BrownianTreeEventMap
  extends Omit<HTMLElementEventMap, "ready" | "progress" | "done" | "change" | "error"> {
  /** Settings have taken effect: at first, after each change, and at each restart. */
  ready: CustomEvent<{ link: string; warnings: string[] }>;
  /** `count` has changed. At most once a frame, and after each `step()`. */
  progress: CustomEvent<{ count: number; particles: number }>;
  /** Growth has ended. */
  done: CustomEvent<{ count: number; ended: Ending }>;
  /** The reader has turned the tree or, with `interactive`, painted, zoomed, paused or reset it. */
  change: CustomEvent<{ link: string }>;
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
  interactive?: boolean;
  loop?: boolean;
  paused?: boolean;
  scroll?: boolean;
  stretch?: boolean;
}

export interface BrownianTreeMembers {
  /** The particles on show, roots not counted. */
  readonly count: number;
  /** The canonical link of this tree, its seed included. Empty until `ready`. */
  readonly link: string;
  /** A hex digest of all positions and parents grown so far. Empty until `ready`. */
  readonly fingerprint: string;
  /** Whether the attribute or the reader has paused it. Setting it sets the attribute. */
  paused: boolean;

  play(): void;
  pause(): void;
  /** Grows the same tree again from its roots. */
  restart(): void;
  /** Adds `n` particles at once, even while paused, and returns how many it could add. */
  step(n?: number): number;

  /** The x, y and in three dimensions z of each root and each particle on show, as in the CSV. */
  positions(): Float64Array;
  /** For each of those, the index of the one that it froze to, or -1 if there is none. */
  parents(): Int32Array;
  /** The command's JSON summary, for the particles on show. Undefined until `ready`. */
  measure(): Summary | undefined;
  /** The tree's point, in diameters, under a point of the window. */
  toTree(clientX: number, clientY: number): { x: number; y: number };
  /** The point of the window at which a point of the tree is shown. */
  toClient(x: number, y: number): { x: number; y: number };
}

/** `<brownian-tree settings="LINK OR QUERY">`. An attribute per key overrides `settings`. */
export interface BrownianTreeElement
  extends HTMLElement,
    BrownianTreeMembers,
    BrownianTreeSettings {
  controls: boolean;
  interactive: boolean;
  loop: boolean;
  stretch: boolean;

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
