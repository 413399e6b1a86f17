// The article's own parts, by their ids. It reaches its trees only as any other page could.
import type { BrownianTreeElement } from "../element/api";

export function part<Kind extends Element = HTMLElement>(id: string): Kind {
  const element = document.querySelector<Kind>(`#${id}`);
  if (!element) throw new Error(`The article has no #${id}.`);
  return element;
}

export const tree = (id: string): BrownianTreeElement => part<BrownianTreeElement>(id);

export const wantsStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Calls `listener` at the tree's next `ready`, or now if it has had one. */
export function whenReady(figure: BrownianTreeElement, listener: () => void): void {
  if (figure.link) listener();
  else figure.addEventListener("ready", listener, { once: true });
}
