/** Things on a picture that move by mouse, finger or keyboard. Distances are in shares of its size. */

import { arrowsBy } from "../../../element";
import type { Point } from "../../drawing/grid";

const STEP = 0.005;
const STEP_WITH_SHIFT = 0.05;

/** Begins a move, and returns what to call with the whole distance so far. */
export type Grip = () => (by: Point) => void;

export function bindHandle(handle: HTMLElement, picture: HTMLElement, grip: Grip): void {
  handle.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || !down.isPrimary) return;
    const [move, { width, height }] = [grip(), picture.getBoundingClientRect()];
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (pointerId !== down.pointerId) return;
      move({ x: (clientX - down.clientX) / width, y: (clientY - down.clientY) / height });
    };
    // The browser has taken the touch for a scroll.
    handle.onpointercancel = () => move({ x: 0, y: 0 });
    handle.onlostpointercapture = () => {
      handle.onpointermove = null;
    };
  });
  handle.addEventListener("keydown", (event) => {
    const arrow = arrowsBy(event.shiftKey ? STEP_WITH_SHIFT : STEP)[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    grip()({ x: arrow[0], y: arrow[1] });
  });
}
