/** Keys that have to move when another is set, and the way back for them. */

import type { Catalog, Changes, Values } from "./catalog";

/** What else one change did. Both list only keys that have an effect, before or after. */
export interface KnockOn {
  moved: string[];
  putBack: string[];
}

/** For each key, its value before a run of changes to one of them, and after. */
type Moves = Map<string, [before: string, after: string]>;

export class KnockOns {
  readonly #catalog: Catalog;
  /** By the key that was set. Its own move is among them. */
  readonly #moves = new Map<string, Moves>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  forget(): void {
    this.#moves.clear();
  }

  /**
   * `link` with `key` set, and what else that did. Whatever the key's last value moved is put back
   * first, unless the user has set it since. A caller that knows what has to come `along` names it;
   * those keys stay until `key` has its first value again.
   */
  set(link: string, key: string, value: string, along?: Changes): KnockOn & { link: string } {
    const catalog = this.#catalog;
    const before = catalog.states(link);
    const owed = this.#owed(key, (name) => before[name]?.value);
    const isReversal = owed[key] === value;
    const base = ((!along || isReversal) && catalog.withAll(link, owed)) || link;
    const changes = { [key]: value, ...along };
    const together = () => catalog.withAll(base, changes) ?? catalog.adjust(base, changes);
    const next =
      along && !(isReversal && base !== link)
        ? catalog.avoidPitfalls(base, together(), key)
        : catalog.steer(base, key, value);

    const moves: Moves = new Map();
    const result = { link: next, moved: [] as string[], putBack: [] as string[] };
    for (const { name, value: after, applies } of Object.values(catalog.states(next))) {
      const last = before[name];
      const first = owed[name] ?? last?.value ?? after;
      if (first !== after) moves.set(name, [first, after]);
      // Which jumps are made is no news: it changes only how soon the tree is there.
      if (name === key || name === "jumps" || after === last?.value) continue;
      if (applies || last?.applies) result[after === first ? "putBack" : "moved"].push(name);
    }
    this.#moves.set(key, moves);
    return result;
  }

  /** The first values of `key` and of what it moved, as far as those are still as it left them. */
  #owed(key: string, current: (name: string) => string | undefined): Values {
    const moves = [...(this.#moves.get(key) ?? [])];
    const untouched = moves.filter(([name, [, after]]) => current(name) === after);
    const owed = Object.fromEntries(untouched.map(([name, [first]]) => [name, first]));
    return key in owed ? owed : {};
  }
}
