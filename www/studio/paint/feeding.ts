/** The Feed tool. The element does the feeding, and tells the store of each stroke. */

import type { Obstacle } from "../../element";
import { FEED_RADIUS_PX } from "../../element";
import type { Stage } from "../stage/stage";
import type { Notices } from "../ui/notices";
import type { Brush } from "./brush";

const OBSTACLES: Record<Obstacle, string> = {
  solid: "Only a flat tree can be fed.",
  filled: "A tree that fills its world cannot be fed. The Root tool moves where it starts.",
  crowd: "Walkers that go all at once cannot be fed. Under Grow, set Walkers to One.",
  ended: "This tree can grow no further. Go back on the timeline to feed it from there.",
  long: "This link holds as many strokes as it can. Undo some, or start another tree.",
};

const OUTSIDE = "Nothing grows past the border of the world. Under Grow, World makes it larger.";

export function feedBrush(stage: Stage, notices: Notices): Brush {
  const { commands } = stage;
  stage.progressed.on(() => stage.tree?.feedsOutside && notices.inform(OUTSIDE));
  return {
    radiusPx: FEED_RADIUS_PX,
    get isOn() {
      return stage.tree?.isFeeding ?? false;
    },
    begin(point) {
      const obstacle = commands.feed(point);
      if (obstacle) notices.warn(OBSTACLES[obstacle]);
    },
    move(point) {
      if (this.isOn) commands.feed(point);
    },
    end: (isKept) => commands.endStroke(isKept),
  };
}
