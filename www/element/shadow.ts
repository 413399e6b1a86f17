// What is inside the element: the picture, the fallback children, the controls and a message.
import { Screen } from "../player/screen";
import type { Controls } from "./controls";
import { hasFlag } from "./properties";
import css from "./shadow.css?inline";
import type { View } from "./surroundings";

export const defaultAlt = (words: string): string =>
  words
    ? `“${words}”, grown as a Brownian tree`
    : "A Brownian tree: branches grown from wandering particles";

// Unlike a <style>, an adopted sheet is allowed under any Content Security Policy.
// It serves only the document that made it.
const sheets = new WeakMap<Document, CSSStyleSheet>();

/** In CSS pixels. In a figure that is narrower or lower, the usual controls would hide much of the tree. */
const ROOMY = { width: 220, height: 110 };

/** Why the tree is not growing. */
export interface Problem {
  message: string;
  /** The label of a button that may help. */
  remedy?: "Restart" | "Keep growing";
}

/** What one pointer does to the tree, if anything. */
export type Handling = "turn" | "feed" | undefined;

const KEYS = {
  turn: "The arrow keys turn it.",
  feed: "Enter starts and stops feeding it, and the arrow keys say where. Plus and minus zoom.",
};

/** The keys that press a button must not also move a deck of slides on. */
function keepPress(event: KeyboardEvent): void {
  const isButton = (event.target as Element).localName === "button";
  if (event.key === "Enter" || (event.key === " " && isButton)) event.stopPropagation();
}

export class Shadow {
  readonly screen = new Screen();
  readonly #host: HTMLElement;
  readonly #root: ShadowRoot;
  readonly #controls: HTMLElement;
  readonly #box = Object.assign(document.createElement("div"), { className: "box" });
  readonly #fallback = document.createElement("slot");
  readonly #message = document.createElement("div");
  readonly #reason = document.createElement("span");
  readonly #remedy = document.createElement("button");

  constructor(host: HTMLElement, controls: Controls, onRemedy: () => void) {
    this.#host = host;
    this.#controls = controls.element;
    this.screen.frame.className = "picture";
    this.screen.stack.setAttribute("role", "img");
    for (const [name, part] of Object.entries({
      controls: this.#controls,
      message: this.#message,
    })) {
      part.className = name;
      part.part.add(name);
    }
    this.#message.setAttribute("role", "alert");
    this.#message.append(this.#reason, this.#remedy);
    this.#remedy.onclick = onRemedy;
    for (const part of [this.#controls, this.#remedy]) part.onkeydown = keepPress;
    this.#root = host.attachShadow({ mode: "open" });
    this.#box.append(this.screen.frame, this.#fallback, this.#controls, this.#message);
    this.#root.append(this.#box);
  }

  /** Any rule of the page outranks `:host`, even `* { all: unset }`. No other would undo `contain`. */
  noticeReset(view: View): void {
    const { contain, position } = view.getComputedStyle(this.#host);
    this.#box.classList.toggle("stands-in", contain === "none" && position === "static");
  }

  /** In CSS pixels. */
  fit(width: number, height: number): void {
    this.#box.classList.toggle(
      "small",
      width > 0 && (width < ROOMY.width || height < ROOMY.height),
    );
  }

  /** Takes the style sheet for `view`'s document. */
  adoptStyles(view: View): void {
    let sheet = sheets.get(view.document);
    if (!sheet) {
      sheet = new view.CSSStyleSheet();
      sheet.replaceSync(css);
      sheets.set(view.document, sheet);
    }
    if (!this.#root.adoptedStyleSheets.includes(sheet)) this.#root.adoptedStyleSheets = [sheet];
  }

  /** The picture that stands in on paper. */
  setStill(still: HTMLCanvasElement | undefined): void {
    this.screen.frame.querySelector(".still")?.remove();
    still?.classList.add("still");
    if (still) this.screen.frame.append(still);
    this.screen.frame.classList.toggle("printing", still !== undefined);
  }

  update(hasTree: boolean, problem: Problem | undefined, handling: Handling, words = ""): void {
    const host = this.#host;
    const { stack, frame } = this.screen;
    const hasFallback = host.childElementCount > 0 || host.textContent?.trim() !== "";
    // A tree that has stopped for want of memory is still the better picture.
    const showsTree = hasTree && !(problem && !problem.remedy && hasFallback);
    frame.style.visibility = showsTree ? "" : "hidden";
    this.#fallback.hidden = showsTree;
    this.#controls.hidden = !hasTree || !!problem || !hasFlag(host, "controls");
    this.#message.hidden = !problem;
    this.#remedy.hidden = !problem?.remedy;
    if (problem?.remedy) this.#remedy.textContent = problem.remedy;
    const reason = problem?.message ?? "";
    if (this.#reason.textContent !== reason) this.#reason.textContent = reason;
    for (const name of Object.keys(KEYS)) frame.classList.toggle(name, handling === name);
    for (const [name, value] of Object.entries({
      tabindex: "0",
      "aria-description": KEYS[handling ?? "turn"],
    })) {
      if (handling) stack.setAttribute(name, value);
      else stack.removeAttribute(name);
    }
    const alt = host.getAttribute("alt") ?? defaultAlt(words);
    stack.setAttribute("aria-label", alt);
    stack.setAttribute("aria-hidden", String(alt === ""));
  }
}
