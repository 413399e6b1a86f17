/** The engine's tables of keys, presets and palettes, and its rules for links, with types. */

import type { Engine } from "../../player/engine";

export interface KeyInfo {
  name: string;
  default: string;
  help: string;
  group: "link" | "growth" | "place" | "forces" | "view";
  kind: "choice" | "whole" | "decimal" | "text";
  /** The values that are words; a `text` key takes others too. */
  words: string[];
  /** Given for numbers only. */
  min?: number;
  max?: number;
}

export interface KeyState {
  name: string;
  value: string;
  applies: boolean;
  /** What a slider should offer, where the rest of the key's values would take too long. */
  range: [least: number, most: number] | null;
}

export interface Preset {
  name: string;
  help: string;
}

export interface Palette {
  name: string;
  /** CSS colours, as is `background`. */
  stops: string[];
  background: string;
}

/** Keys and their new values, applied in order. */
export type Changes = Record<string, string | number>;
export type Values = Record<string, string>;

export class Catalog {
  readonly keys: KeyInfo[];
  readonly presets: Preset[];
  readonly palettes: Palette[];
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.keys = JSON.parse(engine.keys());
    this.presets = JSON.parse(engine.presets());
    this.palettes = JSON.parse(engine.palettes());
  }

  key(name: string): KeyInfo {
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
    const canonical = this.withAll(link, { seed: 0 });
    return canonical === this.withAll("", { seed: 0 }) && this.#engine.seedOf(link, []).isFresh;
  }

  states(link: string): Record<string, KeyState> {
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

  /** Sets one key, and moves others so that there is a tree to see. Throws on a bad value. */
  steer(link: string, key: string, value: string): string {
    return this.#engine.steer(link, key, value);
  }

  /** `after`, moved off what would give no tree since `before`, by keys other than `key`. */
  avoidPitfalls(before: string, after: string, key: string): string {
    return this.#engine.avoidPitfalls(before, after, key);
  }

  /** Sets all these keys at once and no others, if that combination works. */
  withAll(link: string, changes: Changes): string | undefined {
    try {
      return this.#engine.canonical(link, Object.entries(changes).flat().map(String));
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      return undefined;
    }
  }

  /** `link` as others may have it: with no more of its photo than Fit shows. */
  shareable(link: string): string {
    return this.#engine.shareable(link);
  }

  growsLike(link: string, other: string): boolean {
    return this.#engine.growsLike(link, other);
  }
}
