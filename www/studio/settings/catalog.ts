/** The engine's tables of keys, presets and palettes, and its rules for links, with types. */

import type { Engine, KeyInfo, KeyName, KeyState, PaletteInfo, PresetInfo } from "../../element";

/** Keys and their new values, applied in order. */
export type Changes = Partial<Record<KeyName, string | number>>;

/** As the engine takes them: a key, its value, the next key, and so on. */
export const inTurn = (changes: Changes): string[] => Object.entries(changes).flat().map(String);

/** The keys that a canonical link names, with their values. */
export const keysIn = (link: string): Changes =>
  Object.fromEntries(new URLSearchParams(link.replace("#", "&")));

export class Catalog {
  readonly keys: KeyInfo[];
  readonly presets: PresetInfo[];
  readonly palettes: PaletteInfo[];
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.keys = JSON.parse(engine.keys());
    this.presets = JSON.parse(engine.presets());
    this.palettes = JSON.parse(engine.palettes());
  }

  key(name: KeyName): KeyInfo {
    const key = this.keys.find((candidate) => candidate.name === name);
    if (!key) throw new Error(`There is no setting named ${name}.`);
    return key;
  }

  /** The canonical form of a link, with a fresh seed if it has none. Throws if it is refused. */
  read(link: string): { link: string; warnings: string[] } {
    return JSON.parse(this.#engine.read(link));
  }

  /** Whether a link sets nothing, as one with only a site's tracking keys does. */
  isBare(link: string): boolean {
    return this.#engine.isBare(link);
  }

  states(link: string): Partial<Record<KeyName, KeyState>> {
    const states: KeyState[] = JSON.parse(this.#engine.controls(link));
    return Object.fromEntries(states.map((state) => [state.name, state]));
  }

  /** Sets keys, moving others so that the combination is never refused. Throws on a bad value. */
  adjust(link: string, changes: Changes): string {
    return Object.entries(changes).reduce(
      (adjusted, [key, value]) => this.#engine.adjust(adjusted, key, String(value)),
      link,
    );
  }

  /** `after`, moved off what would give no tree since `before`, by keys other than `key`. */
  avoidPitfalls(before: string, after: string, key: KeyName): string {
    return this.#engine.avoidPitfalls(before, after, key);
  }

  /** Sets all these keys at once and no others, if that combination works. */
  withAll(link: string, changes: Changes): string | undefined {
    try {
      return this.#engine.canonical(link, inTurn(changes));
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      return undefined;
    }
  }

  /** `link` as others may have it: with no more of its photo than Fit shows. */
  shareable(link: string): string {
    return this.#engine.shareable(link);
  }

  /** `link`, with any box in the shape of this width over height. */
  stretched(link: string, aspect: number): string {
    const editor = new this.#engine.Editor(link, [], aspect);
    const stretched = editor.link();
    editor.free();
    return stretched;
  }

  growsLike(link: string, other: string): boolean {
    return this.#engine.growsLike(link, other);
  }
}
