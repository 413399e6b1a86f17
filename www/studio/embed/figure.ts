/** From the tree on screen and an author's choices to a figure. Its preview, snippets and still all take this link. */

import { defaultAlt, type KeyName, type SnippetOptions, USUAL_ASPECT } from "../../element";
import { viewFor } from "../export/scene";
import { type Catalog, keysIn } from "../settings/catalog";

export interface Choices extends SnippetOptions {
  /** Whether it takes the colours of the author's page. */
  blendsIn?: boolean;
}

export interface Figure {
  link: string;
  options: SnippetOptions;
  /** Width over height. */
  aspect: number;
  /** Whether its shape has made it another tree than the one on screen. */
  isRegrown: boolean;
}

type Values = (key: KeyName) => string;

const has = (value: Values, ...keys: KeyName[]) => keys.some((key) => value(key) !== "none");

/** What a screen reader is told, unless the author has something better. */
function description(catalog: Catalog, link: string, value: Values): string {
  const own = keysIn(link);
  if (value("words")) return defaultAlt(value("words").replace(/\s+/g, " "));
  if (own.photo) return "A picture, engraved by the branches of a Brownian tree";
  if (own.shape) return "A Brownian tree that fills a shape";
  if (own.drawing) return "A Brownian tree that grows from a drawing";
  if (own.feed) return "A Brownian tree, led by hand";
  const preset = catalog.presets.find(({ name }) => name === value("preset"));
  return `A Brownian tree. ${preset?.help}`;
}

/** A figure that its reader cannot play on would rest at its moment for good, so it grows up to that instead. */
function growingToMoment(catalog: Catalog, link: string, at: string): string {
  const shorter = catalog.withAll(link, { particles: at, at: "end" });
  return shorter && catalog.growsLike(link, shorter)
    ? shorter
    : catalog.adjust(link, { at: "end" });
}

/** `screenAspect` is that of the room in which the tree is on show. */
export function figureOf(
  catalog: Catalog,
  shown: string,
  choices: Choices,
  screenAspect: number,
): Figure {
  const { blendsIn, ...options } = choices;
  const states = catalog.states(shown);
  const value: Values = (key) => states[key]?.value ?? "";
  const [width = 1, height = 1] = (options.aspect ?? USUAL_ASPECT).split("/").map(Number);
  const aspect = width / height;

  let link = catalog.adjust(shown, { view: viewFor(value("view"), screenAspect, aspect) });
  if (value("at") !== "end" && (options.loop || options.scroll || !options.controls)) {
    link = growingToMoment(catalog, link, value("at"));
  }
  // Whatever was framed, drawn or painted belongs to this very box.
  const isPlainBox =
    value("world") === "box" &&
    value("view") === "auto" &&
    !has(value, "feed", "drawing", "shape", "photo");
  if (options.aspect && isPlainBox) link = catalog.stretched(link, aspect);

  // What is lit would be a blot in one colour.
  const isLit = value("draw") === "relief" || value("dimensions") === "3";
  if (blendsIn)
    Object.assign(options, { background: "transparent" }, !isLit && { palette: "currentColor" });
  options.alt ||= description(catalog, shown, value);
  return { link, options, aspect, isRegrown: !catalog.growsLike(shown, link) };
}
