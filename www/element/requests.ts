// All that has a say in an element's settings. Each overrides those before it: `settings`, the other
// attributes, the element's shape, the page's colours, and the reader.
import { keys } from "virtual:engine";
import type { Engine } from "../player/engine";
import { PageColors } from "./colors";
import { Edits } from "./edits";
import { hasFlag, textOf } from "./properties";
import { Stretch } from "./stretch";

/** A link, and keys and values in turn that override it. */
export type Request = [link: string, overrides: string[]];

function readAttributes(element: Element): Request {
  const overrides = Object.entries(keys).flatMap(([name, { off }]) => {
    const text = textOf(element, name);
    // Frameworks write `false` as text before the element is defined. Any text is a seed, though.
    const value = text === "false" && name !== "seed" ? off : text;
    return value === null ? [] : [name, value];
  });
  return [element.getAttribute("settings") ?? "", overrides];
}

/** A seed has at most 4,096 characters, and a round's suffix must fit. */
const LONGEST_STEM = 4080;

/** The seeds that attributes do not hold: the one drawn when they give none, and each loop's. */
class Seeds {
  #drawn: string | undefined;
  #first: string | undefined;
  #round = 1;

  nextRound(): void {
    this.#round++;
  }

  /** The request with its seed fixed, so that a change of colour cannot change the tree. */
  pin(engine: Engine, request: Request): Request {
    const { seed, isFresh } = engine.seedOf(...request);
    this.#drawn = isFresh ? (this.#drawn ?? seed) : undefined;
    const first = this.#drawn ?? seed;
    if (first !== this.#first) this.#round = 1;
    this.#first = first;
    if (!isFresh && this.#round === 1) return request;
    const [link, overrides] = request;
    const later = `${[...first].slice(0, LONGEST_STEM).join("")}-${this.#round}`;
    return [link, [...overrides, "seed", this.#round === 1 ? first : later]];
  }
}

export class Requests {
  readonly seeds = new Seeds();
  readonly stretch = new Stretch();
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
    if (stretches && !this.stretch.aspect) this.stretch.follow(this.#host);
    const aspect = stretches && this.stretch.aspect;
    const later = [...this.colors.overrides, ...this.edits.overrides];
    const before = this.#last;
    this.#last = JSON.stringify([link, attributes, aspect, later]);
    if (this.#last === before) return undefined;
    const box = aspect ? engine.stretch(link, attributes, aspect) : [];
    return this.seeds.pin(engine, [link, [...attributes, ...box, ...later]]);
  }
}
