/** Light and dark. Panels take the theme; controls on the picture suit the picture. */

import { Signal } from "../signal";
import { recall, remember } from "../storage";

export const THEMES = ["auto", "light", "dark"] as const;
export type ThemeChoice = (typeof THEMES)[number];

/** Out of 255: above this, dark text reads better on a background than light text. */
const LIGHT_LUMA = 128;

/** Until there is a tree, the page has the backdrop of the default one. */
const FIRST_BACKDROP = "#07070f";

function toneOf(colour: string): "light" | "dark" | undefined {
  const [, ...channels] = /^#(..)(..)(..)/.exec(colour) ?? [];
  const [red, green, blue] = channels.map((hex) => Number.parseInt(hex, 16));
  if (red === undefined || green === undefined || blue === undefined) return undefined;
  return 0.299 * red + 0.587 * green + 0.114 * blue > LIGHT_LUMA ? "light" : "dark";
}

export class Theme {
  readonly changed = new Signal();
  choice: ThemeChoice = THEMES.find((theme) => theme === recall("theme")) ?? "auto";
  readonly #system = matchMedia("(prefers-color-scheme: light)");
  #backdrop: string | undefined;

  constructor() {
    this.#system.addEventListener("change", () => this.#apply());
    this.#apply();
  }

  get current(): "light" | "dark" {
    if (this.choice !== "auto") return this.choice;
    return this.#system.matches ? "light" : "dark";
  }

  choose(choice: ThemeChoice): void {
    this.choice = choice;
    this.#apply();
    remember("theme", choice);
  }

  /** Tells the theme the CSS colour behind the tree. */
  suit(backdrop: string | undefined): void {
    if (backdrop === this.#backdrop) return;
    this.#backdrop = backdrop;
    this.#apply();
  }

  #apply(): void {
    const root = document.documentElement;
    const backdrop = this.#backdrop ?? FIRST_BACKDROP;
    const tone = toneOf(backdrop);
    root.dataset.theme = this.current;
    root.style.setProperty("--backdrop", tone ? backdrop : "var(--surface)");
    root.classList.toggle("see-through", !tone);
    document.querySelector('meta[name="theme-color"]')?.setAttribute("content", backdrop);
    const wear = (selector: string, theme: string): void => {
      for (const element of document.querySelectorAll<HTMLElement>(selector)) {
        element.dataset.theme = theme;
      }
    };
    // Bare text has to read against the picture. Bars bring their own ground, so can obey.
    wear(".on-picture", tone ?? this.current);
    wear(".bar, .tray, .make-own, #status", (this.choice === "auto" && tone) || this.current);
    this.changed.emit();
  }
}
