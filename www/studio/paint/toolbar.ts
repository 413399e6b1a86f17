/** The bar of tools, and the ring that shows a brush's place and size. */

import { tab } from "../ui/button";
import { h } from "../ui/dom";
import { TOOL_NAMES, TOOLS, type Tools } from "./tools";

/** A fine pen's own size would not be seen. */
const LEAST_RING_PX = 5;

function brushRing(tools: Tools): HTMLElement {
  const ring = h("div", { class: "brush on-picture", hidden: true });
  tools.chosen.on(() => {
    ring.hidden = true;
  });
  tools.pointed.on((point) => {
    const { brush } = tools;
    ring.hidden = !point || !brush;
    if (!point || !brush) return;
    const radius = Math.max(brush.radiusPx, LEAST_RING_PX);
    ring.style.width = ring.style.height = `${2 * radius}px`;
    ring.style.transform = `translate(${point.x - radius}px, ${point.y - radius}px)`;
  });
  return ring;
}

export function mountToolbar(bar: HTMLElement, tools: Tools): void {
  const buttons = TOOL_NAMES.map((tool) => {
    const element = tab(TOOLS[tool].label, TOOLS[tool].icon, () => tools.choose(tool));
    return { tool, element: bar.appendChild(element) };
  });
  const showTool = (): void => {
    for (const { tool, element } of buttons)
      element.setAttribute("aria-pressed", String(tool === tools.current));
    bar.hidden = !tools.canPaint;
    document.body.dataset.tool = tools.current;
  };
  tools.chosen.on(showTool);
  showTool();
  bar.after(brushRing(tools));
}
