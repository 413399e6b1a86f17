/** The three ways to grow from a word or a picture: the link of each, and a control with previews. */

import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import { choices } from "../ui/fields";
import { MOST_LINK_CHARACTERS } from "./codec";
import { inside, VEINED } from "./inside";
import type { Greys } from "./pixels";
import { ENGRAVED, portrait } from "./portrait";
import { around, type Detail, growFromTracing, type Tracer, traceWithin } from "./sketch";
import { Thumbnail } from "./thumbnail";

const WAYS = { around: "Around", inside: "Inside", portrait: "Portrait" };
export type Way = keyof typeof WAYS;
const WAY_NAMES = Object.keys(WAYS) as Way[];

/** The key that holds the subject, in each. */
export const SUBJECT_KEYS = { around: "drawing", inside: "shape", portrait: "photo" } as const;

/** A thumbnail has this share of a full tree's strokes, or none of them could be told apart. */
const THUMBNAIL_SHARE = 0.08;
const THUMBNAIL_DETAIL: Detail = { side: 220, characters: MOST_LINK_CHARACTERS };
const THUMBNAIL_ROOM_CELLS = 50;

/** A word or a picture, as each way needs it. */
export interface Subject {
  tracer: Tracer;
  detail: Detail;
  greys(): Greys | undefined;
}

/** A tree of these keys alone, with the page's seed and pace, and with all the particles it needs. */
function freshLink(store: Store, keys: Changes): string {
  const { catalog } = store;
  const own = store.link ? store.values(["seed", "speed"]) : {};
  const plain = catalog.adjust("", own);
  const link = catalog.withAll(plain, keys) ?? catalog.adjust(plain, keys);
  return catalog.avoidPitfalls(plain, link, "seed");
}

/** The way's own look, unless the tree on show was made that way: its look may be the user's. */
function lookOf(store: Store, way: Way): Changes {
  if (store.link && store.value(SUBJECT_KEYS[way]) !== "none") return store.look();
  if (way === "around") return store.link ? store.look() : {};
  return way === "inside" ? VEINED : ENGRAVED;
}

async function filledLink(store: Store, way: Way, subject: Subject, share = 1) {
  const greys = way === "portrait" && subject.greys();
  const keys =
    way === "inside"
      ? await inside(subject.tracer, share)
      : greys && (await portrait(greys, share));
  if (!keys) return undefined;
  return freshLink(store, { ...lookOf(store, way), world: "box", root: "base", ...keys });
}

/** Grows from `subject`, and returns false if there is nothing in it. */
export async function growFrom(store: Store, way: Way, subject: Subject): Promise<boolean> {
  if (way === "around") {
    const tracing = await traceWithin(store, subject.tracer, subject.detail);
    if (tracing) growFromTracing(store, tracing);
    return tracing !== undefined;
  }
  const link = await filledLink(store, way, subject);
  if (link) store.open(link);
  return link !== undefined;
}

async function thumbnailLink(store: Store, way: Way, subject: Subject) {
  if (way !== "around") return filledLink(store, way, subject, THUMBNAIL_SHARE);
  const tracing = await traceWithin({ isSolid: false }, subject.tracer, THUMBNAIL_DETAIL);
  if (!tracing) return undefined;
  return freshLink(store, {
    ...lookOf(store, way),
    ...around(tracing, 1, THUMBNAIL_ROOM_CELLS),
    drawing: tracing.text,
  });
}

export interface WaysControl {
  element: HTMLElement;
  set(way: Way): void;
  /** Grows the thumbnails of these ways again, in the page's spare time. */
  preview(subject: () => Promise<Subject> | Subject, ways?: Way[]): void;
}

export function waysControl(store: Store, onChange: (way: Way) => void): WaysControl {
  const thumbnails = {
    around: new Thumbnail(),
    inside: new Thumbnail(),
    portrait: new Thumbnail(),
  };
  const { element, set } = choices({
    label: "Grow",
    options: WAY_NAMES.map((value) => ({
      value,
      label: WAYS[value],
      sample: thumbnails[value].canvas,
    })),
    onChange,
  });
  element.classList.add("ways");
  return {
    element,
    set,
    preview(subject, ways = WAY_NAMES) {
      for (const way of ways)
        thumbnails[way].show(async () => thumbnailLink(store, way, await subject()));
    },
  };
}
