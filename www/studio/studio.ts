import type { Tools } from "./paint/tools";
import type { Store } from "./settings/store";
import type { Camera } from "./stage/camera";
import type { Slowness } from "./stage/slowness";
import type { Sound } from "./stage/sound";
import type { Stage } from "./stage/stage";
import type { Layout } from "./ui/layout";
import type { Notices } from "./ui/notices";
import type { Panels } from "./ui/panels";
import type { Theme } from "./ui/theme";

/** The page's working parts, which its bars and panels are views of. */
export interface Studio {
  store: Store;
  tools: Tools;
  stage: Stage;
  slowness: Slowness;
  camera: Camera;
  sound: Sound;
  theme: Theme;
  layout: Layout;
  notices: Notices;
  panels: Panels;
}
