// Turning a solid tree by hand. The result goes into its settings, so that the link keeps the view.
import type { Pose } from "../player/engine";

const DEGREES_PER_PX = 0.4;

const tenths = (degrees: number): number => Math.round(10 * degrees) / 10 || 0;

/** A pose after a drag by so many CSS pixels. */
export function dragged({ turn, tilt }: Pose, dx = 0, dy = 0): Pose {
  const turned = turn - dx * DEGREES_PER_PX;
  return {
    turn: tenths(turned - 360 * Math.round(turned / 360)),
    tilt: tenths(Math.max(-90, Math.min(90, tilt + dy * DEGREES_PER_PX))),
  };
}
