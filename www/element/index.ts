// All that our own pages may use of the element and its player. Importing it defines the element.
import "./define";

export type {
  Editor,
  Fit,
  KeyInfo,
  KeyName,
  KeyState,
  KnockOn,
  Measures,
  Obstacle,
  PaletteInfo,
  PresetGroup,
  PresetInfo,
  Section,
  Snapshot,
} from "../../pkg/core/brownian_tree.js";
export { diagnose, type Engine, loadEngine, Panic } from "../player/engine";
export { spareTime } from "../player/frame-loop";
export { growUnseen } from "../player/unseen";
export type { Ending } from "./api";
export { ARROW_DRAGS, ARROW_PANS, arrowsBy } from "./arrows";
export { type Commands, FEED_RADIUS_PX, type Point } from "./commands";
export { TreeElement } from "./element";
export { bindGestures, type Hand } from "./gestures";
export { bindHandKeys } from "./hand-keys";
export { defaultAlt } from "./shadow";
export {
  attributesOf,
  elementSnippet,
  escaped,
  iframeSnippet,
  type SnippetOptions,
  USUAL_ASPECT,
  withLink,
} from "./snippets";
