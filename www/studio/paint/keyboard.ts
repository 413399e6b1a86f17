import type { Point } from "../drawing/grid";
import type { Camera } from "../stage/camera";
import type { Tools } from "./tools";

const STEP_PX = 14;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * Once Tab or Enter has been used on the picture, the arrows lead the tool and Enter starts and ends
 * its stroke. Otherwise, and with Shift, the arrows are left to move the view.
 */
export function bindToolKeys(surface: HTMLElement, tools: Tools, camera: Camera): void {
  let point: Point | undefined;
  let leads = false;
  const lead = (to = point ?? camera.middle()): Point => {
    [point, leads] = [to, true];
    tools.move(to);
    return to;
  };
  const letGo = (): void => {
    if (!leads) return;
    leads = false;
    tools.end();
    tools.move(undefined);
  };
  const step = ([across, down]: [number, number]): void => {
    const { x, y } = point ?? camera.middle();
    const within = (at: number, most: number) => Math.max(0, Math.min(most, at));
    lead({
      x: within(x + STEP_PX * across, surface.clientWidth),
      y: within(y + STEP_PX * down, surface.clientHeight),
    });
  };

  surface.tabIndex = 0;
  surface.addEventListener("keyup", ({ key }) => key === "Tab" && lead());
  surface.addEventListener("blur", letGo);
  surface.addEventListener("pointerdown", letGo, { capture: true });
  tools.chosen.on(() => leads && lead());
  surface.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!tools.brush || (event.shiftKey && !tools.isStroking)) return;
    if (leads && arrow) step(arrow);
    else if (event.repeat) return;
    else if (leads && tools.isStroking && ["Enter", "Escape"].includes(event.key)) tools.end();
    else if (event.key === "Enter" && !tools.isStroking) tools.begin(lead());
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
}
