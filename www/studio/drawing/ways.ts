/** The three ways to grow from a word or a picture: the link of each, and a control with previews. */

import { type Changes, keysIn } from "../settings/catalog";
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
  engraving?(share: number): Promise<string | undefined>;
}

/** A tree of these keys alone, with the page's seed and pace, and with all the particles it needs. */
function freshLink(store: Store, keys: Changes): string {
  const { catalog } = store;
  const own = store.link ? store.values(["seed", "speed"]) : {};
  // Move by move, a word would take hours.
  if (own.speed === "walk") own.speed = "auto";
  const plain = catalog.adjust("", own);
  const link = catalog.withAll(plain, keys) ?? catalog.adjust(plain, keys);
  return catalog.avoidPitfalls(plain, link, "seed");
}

async function keysFor(way: Way, subject: Subject, isThumbnail: boolean) {
  const { traceable } = subject;
  if (way === "around") {
    const roots =
      traceable && (await traceRoots(traceable, isThumbnail ? THUMBNAIL_SIDE_SHARE : 1));
    const room = isThumbnail ? THUMBNAIL_ROOM_CELLS : undefined;
    return roots && { ...around(roots, 1, room), drawing: roots.text };
  }
  const share = isThumbnail ? THUMBNAIL_SHARE : 1;
  const query =
    way === "portrait"
      ? await subject.engraving?.(share)
      : traceable && (await (await loadCodec()).traceInside(traceable.source, share, pauses()));
  return query ? keysIn(query) : undefined;
}

/** A new flat tree from `subject`, with these other `keys`. Nothing if there is nothing in it. */
export async function linkFrom(
  store: Store,
  way: Way,
  subject: Subject,
  keys: Changes,
  isThumbnail = false,
): Promise<string | undefined> {
  const own = await keysFor(way, subject, isThumbnail);
  return own && freshLink(store, { ...own, ...keys, words: subject.traceable?.source.words ?? "" });
}

/** Around suits any look. That of a tree which was made in another way may not suit this one. */
function keptLook(store: Store, way: Way): Changes {
  const suits = way === "around" || store.value(SUBJECT_KEYS[way]) !== "none";
  return store.link && suits ? store.look() : {};
}

/** Grows from `subject`, and returns false if there is nothing in it. */
export async function growFrom(store: Store, way: Way, subject: Subject): Promise<boolean> {
  if (way !== "around") {
    const link = await linkFrom(store, way, subject, keptLook(store, way));
    if (link) store.open(link);
    return link !== undefined;
  }
  const { traceable } = subject;
  const roots = traceable && (await traceRoots(traceable, shareFor(store)));
  if (roots) growFromRoots(store, roots, traceable.source.words);
  return roots !== undefined;
}

/** The way in which the tree on show grew from somebody's words or picture, and not from a preset's. */
export function wayOf(store: Store): Way | undefined {
  const own = keysIn(store.link);
  const has = (way: Way) =>
    store.value(SUBJECT_KEYS[way]) !== "none" && (SUBJECT_KEYS[way] in own || "words" in own);
  if (has("portrait")) return "portrait";
  if (has("inside")) return "inside";
  return has("around") && store.value("root") === "drawing" ? "around" : undefined;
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
        thumbnails[way].show(async () =>
          linkFrom(store, way, await subject(), keptLook(store, way), true),
        );
    },
  };
}
