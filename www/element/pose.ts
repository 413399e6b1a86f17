// Turning a solid tree by hand. The result goes into its settings, so that the link keeps the view.
import type { Pose } from "../player/engine";

const DEGREES_PER_PX = 0.4;
/** What one press of an arrow key drags by: 6°. */
const ARROW_PX = 15;

/** The drag that each arrow key stands for. The tree's near side follows it. */
export const ARROW_DRAGS: Record<string, [dx: number, dy: number]> = {
  ArrowLeft: [-ARROW_PX, 0],
  ArrowRight: [ARROW_PX, 0],
  ArrowUp: [0, -ARROW_PX],
  ArrowDown: [0, ARROW_PX],
};

const tenths = (degrees: number): number => Math.round(10 * degrees) / 10 || 0;

/** A pose after a drag by so many CSS pixels. */
export function dragged({ turn, tilt }: Pose, dx = 0, dy = 0): Pose {
  const turned = turn - dx * DEGREES_PER_PX;
  return {
    turn: tenths(turned - 360 * Math.round(turned / 360)),
    tilt: tenths(Math.max(-90, Math.min(90, tilt + dy * DEGREES_PER_PX))),
  };
}
