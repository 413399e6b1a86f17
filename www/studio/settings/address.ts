import { withLink } from "../../element";
import { keepForReload, takeAfterReload } from "../storage";
import { throttle } from "../throttle";
import type { Store } from "./store";

/** Safari throws after 100 address changes in 30 s; this allows at most 75. */
const LEAST_INTERVAL_MS = 400;

/**
 * Anyone may copy the address, so it holds only what shows of a photo. The entry in the browser's
 * history keeps the whole link beside it, so that a reload or Back loses nothing.
 */
interface Entry {
  address: string;
  link: string;
}

/** The settings of the present entry in the history, or else those of its query and its fragment. */
export function linkInAddress(): string {
  const entries: (Entry | null)[] = [JSON.parse(takeAfterReload("entry") ?? "null"), history.state];
  const entry = entries.find((each) => each?.address === location.href);
  return entry?.link ?? location.search + location.hash;
}

/** The full address of `link` on this page, wherever it is served from. */
export function addressOf(link: string): string {
  return withLink(location.origin + location.pathname, link);
}

function titleOf(store: Store): string {
  const words = store.value("words");
  return words
    ? `${words} · Brownian tree`
    : `Brownian tree · ${store.value("preset")} ${store.value("seed")}`;
}

/** Keeps the address bar on the tree shown, with one history entry for each different tree. */
export function bindAddress(store: Store): void {
  let unwritten: { link: string; isNewEntry: boolean } | undefined;
  const write = throttle(LEAST_INTERVAL_MS, () => {
    if (!unwritten) return;
    const { link, isNewEntry } = unwritten;
    unwritten = undefined;
    const entry: Entry = { address: addressOf(store.catalog.shareable(link)), link };
    history[isNewEntry ? "pushState" : "replaceState"](entry, "", entry.address);
    // Only now, or the entry just left would be renamed in the browser's history.
    document.title = titleOf(store);
  });

  let settling: ReturnType<typeof setTimeout> | undefined;
  store.changed.on(({ isNewTree, isInHistory }) => {
    const isNewEntry = isNewTree && !isInHistory;
    unwritten = { link: store.link, isNewEntry: isNewEntry || unwritten?.isNewEntry === true };
    // A new address costs the browser a frame or two, so it waits for a drag to end.
    clearTimeout(settling);
    if (store.isInGesture && !isNewTree) settling = setTimeout(write, LEAST_INTERVAL_MS);
    else write();
  });

  // The address follows the screen only once that rests, and by now it is too late to change it.
  addEventListener("pagehide", () => {
    if (store.isRefused || !store.link || history.state?.address !== location.href) return;
    const entry: Entry = { address: location.href, link: store.link };
    keepForReload("entry", JSON.stringify(entry));
  });

  // Back, forward, and a fragment typed by hand all arrive here.
  addEventListener("popstate", () => {
    unwritten = undefined;
    store.follow(linkInAddress());
  });
}
