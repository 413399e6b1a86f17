/** The page. Its controls and its address bar give commands to the element, and show what that reports. */

import {
  bindGestures,
  bindHandKeys,
  diagnose,
  loadEngine,
  Panic,
  spareTime,
  TreeElement,
} from "../element";
import { bindFiles } from "./chrome/files";
import { bindKnockOns } from "./chrome/knock-on";
import { bindRefusals, showFailure } from "./chrome/trouble";
import { loadCodec } from "./drawing/codec";
import { EMPTY, ROOT, WALL } from "./drawing/grid";
import { mountChrome } from "./mount";
import { feedBrush } from "./paint/feeding";
import { Sketching } from "./paint/sketching";
import { streamWalkers } from "./paint/stream";
import { Tools } from "./paint/tools";
import { bindAddress, followAddress } from "./settings/address";
import { Catalog } from "./settings/catalog";
import { Store } from "./settings/store";
import { Camera } from "./stage/camera";
import { Slowness } from "./stage/slowness";
import { Sound } from "./stage/sound";
import { Stage } from "./stage/stage";
import { messageOf } from "./text";
import { byId } from "./ui/dom";
import { Layout } from "./ui/layout";
import { Notices } from "./ui/notices";
import { Panels } from "./ui/panels";
import { Theme } from "./ui/theme";

const ALT =
  "The tree: branches grown from particles that wander and freeze. The arrows lead a tool, and Enter starts and ends its stroke.";

/** The speck fades where a real walker takes over from it. */
function retireSpeck(element: TreeElement, speck: HTMLElement): void {
  speck.addEventListener("transitionend", () => speck.remove());
  const retire = () =>
    element.snapshot?.hasPrelude ? speck.classList.add("fading") : speck.remove();
  element.addEventListener("ready", () => requestAnimationFrame(retire), { once: true });
}

/** A name that is typed later then grows at once. If this fails, the first use tries again and says why. */
function fetchToolsWhenIdle(element: TreeElement): void {
  element.addEventListener("update", function fetchTools() {
    const mode = element.snapshot?.mode;
    if (mode === "planting" || mode === "rushing") return;
    element.removeEventListener("update", fetchTools);
    loadCodec().catch(() => {});
  });
}

/** Pauses for spare time between its steps, so that none is a long task. */
async function start(): Promise<void> {
  const theme = new Theme();
  const layout = new Layout();
  const engine = await loadEngine();
  // The element reports a panic in its own calls; this catches one in the page's, as when measuring.
  addEventListener("error", ({ error }) => {
    const failure = diagnose(engine, error);
    if (failure instanceof Panic) showFailure(failure.message);
  });
  const catalog = new Catalog(engine);
  await spareTime();
  const element = new TreeElement();
  element.setAttribute("alt", ALT);
  const store = new Store(catalog, element, byId("stage"));
  const stage = new Stage(element, store);
  const camera = new Camera(stage, byId("clearing"));
  const sound = new Sound(stage, camera);
  const notices = new Notices(byId("notices"));
  const panels = new Panels(byId("panels"), layout);
  const slowness = new Slowness(engine, store, stage);
  const sketching = new Sketching({ store, stage, notices });
  const pens = {
    root: sketching.brush(ROOT),
    wall: sketching.brush(WALL),
    erase: sketching.brush(EMPTY),
  };
  const tools = new Tools({ feed: feedBrush(stage, notices), ...pens });
  const studio = { tools, store, stage, slowness, camera, sound, theme, layout, notices, panels };

  byId("stage").after(sketching.overlay.element);
  // A stroke past the world's border feeds nothing, and the border shows why.
  const showPlan = () => sketching.reveal(tools.current in pens || !!stage.tree?.feedsOutside);
  for (const signal of [tools.chosen, stage.progressed]) signal.on(showPlan);
  streamWalkers(stage, tools, byId("stream"));
  // A stray touch must not change what somebody sent.
  const canFeed = () =>
    !store.isFilled && store.value("walkers") !== "all" && layout.current !== "received";
  for (const signal of [store.changed, layout.changed])
    signal.on(() => tools.suit(store.isSolid, canFeed()));
  layout.changed.on(() => layout.current !== "full" && tools.chooseUsual());
  stage.progressed.on(() => theme.suit(stage.tree?.background));
  retireSpeck(element, byId("speck"));
  stage.failed.on(showFailure);
  store.changed.on(({ isNewTree }) => isNewTree && notices.clear());
  store.warned.on((warnings) => warnings.length > 0 && notices.warn(...warnings));
  bindAddress(store, layout);
  bindRefusals(store);
  bindKnockOns(store, notices);
  const hand = tools.asHand(() => camera.grip());
  bindGestures(element, stage.commands, hand);
  element.addEventListener("dblclick", () => tools.current === "move" && stage.commands.fit());
  element.tabIndex = 0;
  // A shortcut pressed after a click makes the focus visible too, but needs no ring.
  element.addEventListener("focus", () =>
    byId("stage").classList.toggle("tabbed-to", element.matches(":focus-visible")),
  );
  tools.chosen.on(bindHandKeys(element, hand, () => camera.middle()));
  bindFiles(studio);
  await spareTime();
  mountChrome(studio);
  await spareTime();
  followAddress(store, layout);
  fetchToolsWhenIdle(element);
}

start().catch((error) => showFailure(messageOf(error)));
