import type { KeyName } from "../../element";
import { shownValue } from "../controls/labels";
import type { Catalog } from "../settings/catalog";
import { listed } from "../text";

/** The settings that many seeds were grown with. They outlast the page's own. */
export class Subject {
  readonly link: string;
  readonly #catalog: Catalog;
  readonly #keys: ReturnType<Catalog["states"]>;

  constructor(catalog: Catalog, link: string) {
    this.link = link;
    this.#catalog = catalog;
    this.#keys = catalog.states(link);
  }

  value(key: KeyName): string {
    return this.#keys[key]?.value ?? "";
  }

  /** The preset, and the growth keys that differ from it. */
  describe(): string {
    const preset = this.#catalog.states(`preset=${this.value("preset")}`);
    const named = this.#catalog.keys.filter(({ name, group }) => {
      const differs = this.value(name) !== preset[name]?.value && this.#keys[name]?.applies;
      return name === "preset" || (differs && group !== "view" && name !== "seed");
    });
    return listed(
      named.map((key) => {
        const value = this.value(key.name);
        if (key.kind === "text") return `${value === "none" ? "no" : "its own"} ${key.name}`;
        return `${key.label} ${shownValue(key, value)}`;
      }),
    );
  }

  /** Whether `link` grows one of these trees, in any look. */
  includes(link: string): boolean {
    const { seed, particles } = this.#catalog.states(link);
    const own = this.#catalog.withAll(this.link, { seed: seed?.value ?? "" });
    const isSameSize = particles?.value === this.value("particles");
    return isSameSize && own !== undefined && this.#catalog.growsLike(own, link);
  }
}
