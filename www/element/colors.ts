// The CSS properties `--tree-palette` and `--tree-background`, as values of the keys.
//
// The browser resolves each colour, so any that it knows will do. Nothing tells a script that a
// custom property has changed. `Surroundings` reports what usually brings that about; and while the
// properties are in use, a hidden probe that takes on their colours reports the rest by a transition.
import type { View } from "./surroundings";

const MOST_STOPS = 32;
/** The palette as a typed property, since only those have transitions everywhere. */
const TYPED_PALETTE = {
  name: "--brownian-tree-stops",
  syntax: "<color># | <color>+",
  inherits: false,
  initialValue: "red",
};

type Rgba = [red: number, green: number, blue: number, alpha: number];

/** The words of a list, with each function whole. Commas, spaces or comments may part them, or nothing. */
function wordsOf(list: string): string[] {
  const words = [""];
  let depth = 0;
  for (const character of list.replace(/\/\*.*?\*\//gs, " ").replaceAll("#", " #")) {
    depth += Number(character === "(") - Number(character === ")");
    if (depth > 0 || !/[\s,]/.test(character)) words[words.length - 1] += character;
    if (depth === 0 && /[\s,)]/.test(character)) words.push("");
  }
  return words.filter(Boolean);
}

const hex = (color: number[]): string =>
  color
    .slice(0, 3)
    .map((share) =>
      Math.round(255 * share)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("");

export class PageColors {
  /** Keys and values in turn. */
  overrides: string[] = [];
  /** A background that is partly transparent, which CSS paints since the key cannot. */
  tint: string | undefined;
  readonly #host: HTMLElement;
  readonly #probe = Object.assign(document.createElement("i"), { className: "probe" });
  readonly #resolver = this.#probe.appendChild(document.createElement("i"));
  #palette: Rgba[] | undefined;
  #background: Rgba | undefined;
  readonly #warned = new Set<string>();

  constructor(host: HTMLElement, changed: () => void) {
    this.#host = host;
    this.#probe.addEventListener("transitionend", changed);
  }

  get isInUse(): boolean {
    return this.#probe.parentNode !== null;
  }

  /** Reads the properties again, and returns whether they have changed. A wrong one stays as it was. */
  read(view: View): boolean {
    const before = [this.overrides, this.tint].join();
    const style = view.getComputedStyle(this.#host);
    const [palette = "", background = ""] = ["--tree-palette", "--tree-background"].map((name) =>
      style.getPropertyValue(name).trim(),
    );
    if (!palette && !background) this.#probe.remove();
    else if (!this.isInUse) this.#addProbe(view);
    const colorsOf = (name: string, list: string, most: number, last: Rgba[] | undefined) => {
      const colors = wordsOf(list).map((word) => this.#resolve(word, view));
      if (!list) return undefined;
      if (colors.length > 0 && colors.length <= most && colors.every((color) => !!color))
        return colors;
      const wanted = most > 1 ? `a list of 1 to ${most} CSS colours` : "one CSS colour";
      const warning = `<brownian-tree>: ${name}: ${list} was ignored: it must be ${wanted}`;
      if (!this.#warned.has(warning)) console.warn(warning);
      this.#warned.add(warning);
      return last;
    };
    this.#palette = colorsOf("--tree-palette", palette, MOST_STOPS, this.#palette);
    this.#background = colorsOf(
      "--tree-background",
      background,
      1,
      this.#background && [this.#background],
    )?.[0];

    const [red, green, blue, alpha = 0] = this.#background ?? [];
    const ground = alpha === 1 ? this.#background : undefined;
    // Forced colours have replaced the page that the palette was chosen for.
    const isOnForcedPage =
      this.#background && !ground && view.matchMedia("(forced-colors: active)").matches;
    const forcedInk = isOnForcedPage && this.#resolve("CanvasText", view);
    const stops = forcedInk ? [forcedInk] : this.#palette;
    // Ink is opaque, so a translucent colour is mixed with what is known to lie behind it.
    const opaque = (color: Rgba) =>
      color.map((share, at) =>
        ground ? share * color[3] + (ground[at] ?? 0) * (1 - color[3]) : share,
      );
    this.overrides = [];
    if (stops) this.overrides.push("palette", stops.map(opaque).map(hex).join("-"));
    if (this.#background) this.overrides.push("background", ground ? hex(ground) : "transparent");
    this.tint =
      alpha > 0 && !ground
        ? `#${hex([red ?? 0, green ?? 0, blue ?? 0])}${hex([alpha])}`
        : undefined;
    return [this.overrides, this.tint].join() !== before;
  }

  #addProbe(view: View): void {
    this.#host.shadowRoot?.append(this.#probe);
    try {
      view.CSS.registerProperty(TYPED_PALETTE);
    } catch {
      // Another tree has done so, or the browser cannot.
    }
  }

  #resolve(color: string, view: View): Rgba | undefined {
    const isKeyword = /^(inherit|initial|unset|revert(-layer)?)$/i.test(color);
    if (isKeyword || !view.CSS.supports("color", color)) return undefined;
    // A mix is computed in the space that it names. Browsers without mixes know only sRGB.
    this.#resolver.style.color = color;
    this.#resolver.style.color = `color-mix(in srgb, ${color}, ${color})`;
    const computed = view.getComputedStyle(this.#resolver).color;
    const numbers = (computed.match(/-?[\d.]+(e[-+]?\d+)?|none/g) ?? []).map(
      (text) => Number(text) || 0,
    );
    const full = computed.startsWith("rgb") ? 255 : 1;
    const [red = 0, green = 0, blue = 0] = numbers.map((number) =>
      Math.max(0, Math.min(1, number / full)),
    );
    return [red, green, blue, numbers[3] ?? 1];
  }
}
