/** The page. Links flow one way: address bar and controls → store → element. */

import "../element";
import { diagnose, loadEngine, Panic } from "../player/engine";
import { requestSpareTime } from "../player/frame-loop";
import { mountChrome } from "./chrome/mount";
import { Notices } from "./chrome/notices";
import { Panels } from "./chrome/panels";
import { Theme } from "./chrome/theme";
import { bindRefusals, showFailure } from "./chrome/trouble";
import { bindFiles } from "./drawing/files";
import { Feeding } from "./paint/feeding";
import { bindFeedingKeys } from "./paint/keyboard";
import { Tools } from "./paint/tools";
import { hurryAfterUndo } from "./paint/undo";
import { bindAddress, linkInAddress } from "./settings/address";
import { Catalog } from "./settings/catalog";
import { Store } from "./settings/store";
import { Camera } from "./stage/camera";
import { bindGestures } from "./stage/gestures";
import { Playback } from "./stage/playback";
import { Sound } from "./stage/sound";
import { Stage } from "./stage/stage";
import { messageOf } from "./text";
import { byId, h } from "./ui/dom";

const ALT =
  "The tree: branches grown from particles that wander and freeze. Enter feeds it, led by the arrows.";

/** Keeps each task of the start short. */
const pause = () => new Promise(requestSpareTime);

async function start(): Promise<void> {
  const theme = new Theme();
  const engine = await loadEngine();
  // The element reports a panic in its own calls; this catches one in the page's, as when measuring.
  addEventListener("error", ({ error }) => {
    const failure = diagnose(engine, error);
    if (failure instanceof Panic) showFailure(failure.message);
  });
  const store = new Store(new Catalog(engine));
  await pause();
  const element = h("brownian-tree", { alt: ALT });
  const stage = new Stage(element, store);
  const playback = new Playback(stage);
  const camera = new Camera(stage, byId("clearing"));
  const sound = new Sound(stage, playback, camera);
  const notices = new Notices(byId("notices"));
  const panels = new Panels(byId("panels"));
  const tools = new Tools();
  const feeding = new Feeding({ store, stage, playback, camera, notices });
  const studio = { tools, feeding, store, stage, playback, camera, sound, theme, notices, panels };

  stage.backdrop.on((colour) => theme.suit(colour));
  panels.changed.on(() => theme.suitPanel(panels.current !== undefined));
  stage.failed.on(showFailure);
  store.changed.on(({ isNewTree }) => isNewTree && notices.clear());
  store.warned.on((warnings) => notices.warn(...warnings));
  // Without settings the element would grow a tree of its own.
  store.changed.on(() => element.isConnected || byId("stage").append(element));
  bindAddress(store);
  bindRefusals(store);
  bindGestures(element, camera, tools, feeding);
  bindFeedingKeys(element, feeding, camera);
  hurryAfterUndo(store, stage, playback);
  bindFiles(studio);
  mountChrome(studio);
  await pause();
  store.follow(linkInAddress());
}

start().catch((error) => showFailure(messageOf(error)));
