// What is inside the element: the picture, the fallback children, the controls and a message.
import { Screen } from "../player/screen";
import type { Controls } from "./controls";
import css from "./shadow.css?inline";

const DEFAULT_ALT = "A Brownian tree: branches grown from wandering particles";

// Unlike a <style>, an adopted sheet is allowed under any Content Security Policy.
let sheet: CSSStyleSheet | undefined;

/** Why the tree is not growing. */
export interface Problem {
  message: string;
  /** Whether trying again may help. */
  restartable: boolean;
}

export class Shadow {
  readonly screen = new Screen();
  readonly #host: HTMLElement;
  readonly #controls: HTMLElement;
  readonly #fallback = document.createElement("slot");
  readonly #message = document.createElement("div");
  readonly #reason = document.createElement("span");
  readonly #retry = document.createElement("button");

  constructor(host: HTMLElement, controls: Controls, onRetry: () => void) {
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
    this.#message.append(this.#reason, this.#retry);
    this.#retry.textContent = "Restart";
    this.#retry.onclick = onRetry;
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
    }
    const root = host.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.screen.frame, this.#fallback, this.#controls, this.#message);
  }

  update(hasTree: boolean, problem: Problem | undefined): void {
    const host = this.#host;
    const { stack, frame } = this.screen;
    const hasFallback = host.childElementCount > 0 || host.textContent?.trim() !== "";
    // A tree that has stopped for want of memory is still the better picture.
    const showsTree = hasTree && !(problem && !problem.restartable && hasFallback);
    frame.style.visibility = showsTree ? "" : "hidden";
    this.#fallback.hidden = showsTree;
    this.#controls.hidden = !hasTree || !!problem || !host.hasAttribute("controls");
    this.#message.hidden = !problem;
    this.#retry.hidden = !problem?.restartable;
    const reason = problem?.message ?? "";
    if (this.#reason.textContent !== reason) this.#reason.textContent = reason;
    const alt = host.getAttribute("alt") ?? DEFAULT_ALT;
    stack.setAttribute("aria-label", alt);
    stack.setAttribute("aria-hidden", String(alt === ""));
  }
}
