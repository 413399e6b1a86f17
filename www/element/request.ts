// From an element's attributes to the settings of the tree that it should show.
import { keys } from "virtual:engine";
import type { Engine } from "../player/engine";
import { textOf } from "./properties";

/** A link, and keys and values in turn that override it. */
export type Request = [link: string, overrides: string[]];

export function readAttributes(element: Element): Request {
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
export class Seeds {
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
