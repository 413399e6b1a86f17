/** The tree on screen. */
export interface Scene {
  link: string;
  /** The values that these keys need, to show what the screen does. */
  keys: { view: string; at: string; turn: string };
  /** The screen's width over its height. */
  aspect: number;
  /** Whether it grows or spins by itself. */
  isPlaying: boolean;
}

/**
 * The scene to export. A tree that plays would leave its preview behind, so its moment and its angle
 * are held, and the file gets the same.
 */
export class HeldScene {
  readonly #current: () => Scene;
  #held: Scene | undefined;

  constructor(current: () => Scene) {
    this.#current = current;
  }

  read(): Scene {
    const [held, now] = [this.#held, this.#current()];
    const stays = held?.isPlaying && lasting(held) === lasting(now);
    this.#held = stays ? held : now;
    return this.#held;
  }

  release(): void {
    this.#held = undefined;
  }
}

/** All that playing leaves as it is, until growth ends. */
const lasting = ({ keys, ...rest }: Scene): string =>
  JSON.stringify([rest, keys.view, keys.at === "end"]);

/** The `view` that shows all of a close-up on a screen of its `ownAspect`, in a picture of this `aspect`. */
export function viewFor(view: string, ownAspect: number, aspect: number): string {
  const [, , width, height] = view.split(",");
  // Less comes of rounding the screen's own shape to whole pixels.
  if (!width || height || aspect < 1.01 * ownAspect) return view;
  return `${view},${Number((Number(width) / ownAspect).toPrecision(5))}`;
}
