/** Finished styles for words and pictures. Each is a way to grow, a typeface and a look. */

import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import { anyLook, pick } from "../settings/surprise";
import { decode } from "./codec";
import { ROOT } from "./grid";
import { PICTURE_SIDE, sourceOf } from "./sketch";
import { linkFrom, SUBJECT_KEYS, type Subject, wayOf } from "./ways";
import { subjectOfWords, type Typeface } from "./words";

export interface Style {
  way: "around" | "inside";
  typeface: Typeface;
  /** It may have `seed` too. Around's budget for a link has room for 64 characters of it. */
  look: Changes;
}

const PLAIN: Changes = {
  color: "order",
  background: "auto",
  draw: "branches",
  thickness: 1,
  glow: 0,
};

// biome-ignore format: One style to a line reads as a table.
export const STYLES = {
  Gold: { way: "around", typeface: "serif", look: { palette: "gold", color: "weight", glow: 0.5 } },
  Fire: { way: "inside", typeface: "bold", look: { palette: "ember", color: "weight", thickness: 1.6, glow: 0.6 } },
  Frost: { way: "around", typeface: "italic", look: { palette: "rime", glow: 0.5 } },
  Blossom: { way: "around", typeface: "script", look: { palette: "sakura", color: "weight", thickness: 1.5 } },
  Neon: { way: "inside", typeface: "script", look: { palette: "neon", thickness: 1.5, glow: 0.7 } },
  Ivy: { way: "inside", typeface: "bold", look: { palette: "forest", color: "weight", thickness: 1.6 } },
} satisfies Record<string, Style>;
export type StyleName = keyof typeof STYLES;

/** One of the styles in other colours, with another seed. */
export function surprisingStyle(): Style {
  const [first, ...others] = Object.values<Style>(STYLES);
  const { way, typeface } = pick(first ?? STYLES.Gold, ...others);
  const thickness = way === "inside" ? 1.5 : 1;
  return { way, typeface, look: { ...anyLook(), draw: "branches", thickness, seed: "" } };
}

/** A picture, from the cells that a link has kept of it. */
async function subjectOfCells(text: string): Promise<Subject> {
  const { cols, rows, cells } = await decode(text);
  const levels = Uint8Array.from(cells, (cell) => (cell === ROOT ? 255 : 0));
  const source = sourceOf({
    strengths: { cols, rows, levels },
    likelyThreshold: 127,
    grain: 0,
    isLight: true,
    hasPlate: false,
  });
  return { traceable: { source, side: PICTURE_SIDE } };
}

/** The link of these `words` in a style, or with none that of the picture on show. */
export async function styledLink(
  store: Store,
  { way, typeface, look }: Style,
  words: string,
  isThumbnail = false,
): Promise<string | undefined> {
  const keys = { ...PLAIN, ...look };
  if (words) return linkFrom(store, way, await subjectOfWords(words, typeface), keys, isThumbnail);
  const present = wayOf(store);
  if (!present) return undefined;
  const whole = { view: "auto", at: "end" };
  // Colours that vary along a branch would hide a portrait's tones.
  const tones = present === "portrait" && { color: "mono", thickness: 1, glow: 0 };
  if (tones || present === way)
    return store.catalog.adjust(store.link, { ...keys, ...tones, ...whole });
  return linkFrom(store, way, await subjectOfCells(store.value(SUBJECT_KEYS[present])), keys);
}

let requests = 0;

/** Returns false if there is nothing to grow from. */
export async function growInStyle(
  store: Store,
  style: Style,
  words = store.value("words"),
): Promise<boolean> {
  const [own, seed] = [++requests, store.value("seed")];
  const link = await styledLink(store, style, words);
  // Tracing takes a moment, in which another style or another tree may have been chosen.
  if (link && own === requests && seed === store.value("seed")) store.open(link);
  return link !== undefined;
}
