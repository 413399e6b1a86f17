/** A list of colours, as people copy one: from a palette's site, a style sheet or a message. */

import { contextOf, h } from "../ui/dom";

/** In code, all but these is names and punctuation. */
const IN_CODE = /#[\da-f]{3,8}\b|\b(?:rgb|hsl|hwb|(?:ok)?l(?:ab|ch))a?\([^)]*\)/gi;

/** Each colour as CSS would write it. A word that is no colour stays, so that it can be named. */
export function coloursIn(text: string): string[] {
  const isCode = /[:{]/.test(text) && !text.includes("://");
  if (isCode) return text.match(IN_CODE) ?? [];
  const list = text.trim().replace(/^https?:[^?]*\/(?=[^/?])|\?.*$/g, "");
  const words = list.match(/[a-z]+\([^)]*\)|#?[\p{L}\d]+/giu) ?? [];
  // Some sites run the colours together. Three digits alone could be any number.
  const isRun = (word: string) => /^([\da-f]{6})+$/i.test(word);
  return words.flatMap((word) =>
    isRun(word) ? (word.match(/.{6}/g)?.map((hex) => `#${hex}`) ?? []) : word,
  );
}

/** The opaque colours in `text`, in hex. Throws if anything in it is not one. */
export function readColours(text: string): string[] {
  const context = contextOf(h("canvas", { width: 1, height: 1 }));
  const colours = coloursIn(text);
  if (colours.length === 0) throw new Error("There is no colour in that.");
  return colours.map((colour) => {
    if (!CSS.supports("color", colour)) throw new Error(`${colour} is not a colour.`);
    context.globalCompositeOperation = "copy";
    context.fillStyle = colour;
    context.fillRect(0, 0, 1, 1);
    const channels = [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    return channels.map((level) => level.toString(16).padStart(2, "0")).join("");
  });
}
