/** The three ways to grow from a word or a picture: the link of each, and a control with previews. */

import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import { choices } from "../ui/fields";
import { loadCodec, pauses } from "./codec";
import { around, growFromRoots, shareFor, type Traceable, traceRoots } from "./sketch";
import { Thumbnail } from "./thumbnail";

const WAYS = { around: "Around", inside: "Inside", portrait: "Portrait" };
export type Way = keyof typeof WAYS;
const WAY_NAMES = Object.keys(WAYS) as Way[];

/** The key that holds the subject, in each. */
export const SUBJECT_KEYS = { around: "drawing", inside: "shape", portrait: "photo" } as const;

/** A thumbnail has this share of a full tree's strokes, or none of them could be told apart. */
const THUMBNAIL_SHARE = 0.08;
const THUMBNAIL_SIDE_SHARE = 0.35;
const THUMBNAIL_ROOM_CELLS = 50;

/** A word or a picture, as each way needs it. */
export interface Subject {
  /** Undefined if nothing in it stands out. */
  traceable: Traceable | undefined;
  /** The query that engraves it, with this `share` of the full number of strokes. */
  engraving(share: number): Promise<string | undefined>;
}

/** A tree of these keys alone, with the page's seed and pace, and with all the particles it needs. */
function freshLink(store: Store, keys: Changes): string {
  const { catalog } = store;
  const own = store.link ? store.values(["seed", "speed"]) : {};
  const plain = catalog.adjust("", own);
  const link = catalog.withAll(plain, keys) ?? catalog.adjust(plain, keys);
  return catalog.avoidPitfalls(plain, link, "seed");
}

async function filledLink(store: Store, way: Way, subject: Subject, share = 1) {
  const source = subject.traceable?.source;
  const query =
    way === "portrait"
      ? await subject.engraving(share)
      : source && (await (await loadCodec()).traceInside(source, share, pauses()));
  if (!query) return undefined;
  // The look of a tree that was made the same way may be the user's.
  const look = store.link && store.value(SUBJECT_KEYS[way]) !== "none" ? store.look() : {};
  const keys = Object.fromEntries(new URLSearchParams(query));
  return freshLink(store, { ...keys, ...look, words: source?.words ?? "" });
}

/** Grows from `subject`, and returns false if there is nothing in it. */
export async function growFrom(store: Store, way: Way, subject: Subject): Promise<boolean> {
  if (way !== "around") {
    const link = await filledLink(store, way, subject);
    if (link) store.open(link);
    return link !== undefined;
  }
  const { traceable } = subject;
  const roots = traceable && (await traceRoots(traceable, shareFor(store)));
  if (roots) growFromRoots(store, roots, traceable.source.words);
  return roots !== undefined;
}

async function thumbnailLink(store: Store, way: Way, subject: Subject) {
  if (way !== "around") return filledLink(store, way, subject, THUMBNAIL_SHARE);
  const roots = subject.traceable && (await traceRoots(subject.traceable, THUMBNAIL_SIDE_SHARE));
  if (!roots) return undefined;
  return freshLink(store, {
    ...(store.link ? store.look() : {}),
    ...around(roots, 1, THUMBNAIL_ROOM_CELLS),
    drawing: roots.text,
  });
}

/** The way in which the tree on show grew from its words or its picture, if it did. */
export const wayOf = (store: Store): Way | undefined =>
  [...WAY_NAMES].reverse().find((way) => store.value(SUBJECT_KEYS[way]) !== "none");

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
