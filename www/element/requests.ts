// All that has a say in an element's settings. Each overrides those before it: `settings`, the other
// attributes, the element's shape, the page's colours, and the reader.
import type { Engine } from "../player/engine";
import { PageColors } from "./colors";
import { Edits } from "./edits";
import { hasFlag } from "./properties";
import { type Request, readAttributes, Seeds } from "./request";
import { Shape } from "./stretch";

export class Requests {
  readonly seeds = new Seeds();
  readonly shape = new Shape();
  readonly colors: PageColors;
  readonly edits = new Edits();
  readonly #host: HTMLElement;
  /** What the last request was made from, as JSON. */
  #last: string | undefined;

  /** `onColors` hears that the page's colours may have changed. */
  constructor(host: HTMLElement, onColors: () => void) {
    this.#host = host;
    this.colors = new PageColors(host, onColors);
  }

  /** Has the next request count as new, whatever it is. */
  forget(): void {
    this.#last = undefined;
  }

  /** The request, unless it is the same as the last. Throws if its settings are wrong. */
  next(engine: Engine): Request | undefined {
    const [link, attributes] = readAttributes(this.#host);
    const stretches = hasFlag(this.#host, "stretch");
    if (stretches && !this.shape.aspect) this.shape.follow(this.#host);
    const aspect = stretches && this.shape.aspect;
    const later = [...this.colors.overrides, ...this.edits.overrides];
    const before = this.#last;
    this.#last = JSON.stringify([link, attributes, aspect, later]);
    if (this.#last === before) return undefined;
    const box = aspect ? engine.stretch(link, attributes, aspect) : [];
    return this.seeds.pin(engine, [link, [...attributes, ...box, ...later]]);
  }
}
