import { withLink } from "../../element";
import { keepForReload, takeAfterReload } from "../storage";
import { throttle } from "../throttle";
import type { Layout } from "../ui/layout";
import { CardEntry } from "./card-entry";
import type { Store } from "./store";

/** Safari throws after 100 address changes in 30 s; this allows at most 75. */
const LEAST_INTERVAL_MS = 400;

/** Of a stranger's first tree. The keys' own defaults stay, so that stored links look as they did. */
const FIRST_LOOK = "draw=branches&glow=0.5";

/**
 * Anyone may copy the address, so it holds only what shows of a photo. The entry in the browser's
 * history keeps the whole link beside it, so that a reload or Back loses nothing.
 */
interface Entry {
  address: string;
  link: string;
  /** Whether the visitor has yet to make the tree their own. */
  isReceived: boolean;
}

/** Opens the present entry in the history, or else the link in its query and its fragment. */
export function followAddress(store: Store, layout: Layout): void {
  const entries: (Entry | null)[] = [JSON.parse(takeAfterReload("entry") ?? "null"), history.state];
  const entry = entries.find((each) => each?.address === location.href);
  const link = entry?.link ?? location.search + location.hash;
  const isBare = store.catalog.isBare(link);
  store.follow(isBare ? `${link}&${FIRST_LOOK}` : link);
  if (store.isRefused) return;
  if (isBare) store.openSlowly();
  if (entry?.isReceived ?? !isBare) layout.receive(!!store.catalog.states(link).words?.value);
  else layout.takeOver();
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
export function bindAddress(store: Store, layout: Layout): void {
  const entryAt = (address: string, link: string): Entry => ({
    address,
    link,
    isReceived: layout.current === "received",
  });
  const cardEntry = new CardEntry();
  let unwritten: { link: string; isNewEntry: boolean } | undefined;
  const write = throttle(LEAST_INTERVAL_MS, () => {
    if (!unwritten || cardEntry.isInHistory) return;
    const { link, isNewEntry } = unwritten;
    unwritten = undefined;
    const entry = entryAt(addressOf(store.catalog.shareable(link)), link);
    history[isNewEntry ? "pushState" : "replaceState"](entry, "", entry.address);
    // Only now, or the entry just left would be renamed in the browser's history.
    document.title = titleOf(store);
  });

  let settling: ReturnType<typeof setTimeout> | undefined;
  store.changed.on(({ isNewTree, isInHistory }) => {
    const isNewEntry = isNewTree && !isInHistory;
    if (isNewEntry) layout.takeOver();
    unwritten = { link: store.link, isNewEntry: isNewEntry || unwritten?.isNewEntry === true };
    // A new address costs the browser a frame or two, so it waits for a drag to end.
    clearTimeout(settling);
    if (store.isInGesture && !isNewTree) settling = setTimeout(write, LEAST_INTERVAL_MS);
    else write();
  });

  // The address follows the screen only once that rests, and by now it is too late to change it.
  addEventListener("pagehide", () => {
    if (store.isRefused || !store.link || history.state?.address !== location.href) return;
    keepForReload("entry", JSON.stringify(entryAt(location.href, store.link)));
  });

  // Back, forward, and a fragment typed by hand all arrive here.
  addEventListener("popstate", () => {
    if (cardEntry.leave()) return write();
    unwritten = undefined;
    followAddress(store, layout);
  });
}
