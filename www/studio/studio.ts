import type { Notices } from "./chrome/notices";
import type { Panels } from "./chrome/panels";
import type { Theme } from "./chrome/theme";
import type { Tools } from "./paint/tools";
import type { Store } from "./settings/store";
import type { Camera } from "./stage/camera";
import type { Slowness } from "./stage/slowness";
import type { Sound } from "./stage/sound";
import type { Stage } from "./stage/stage";

/** The page's working parts, which its bars and panels are views of. */
export interface Studio {
  store: Store;
  tools: Tools;
  stage: Stage;
  slowness: Slowness;
  camera: Camera;
  sound: Sound;
  theme: Theme;
  notices: Notices;
  panels: Panels;
}
