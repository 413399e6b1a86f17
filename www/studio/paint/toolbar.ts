/** The bar of tools, their hint, and the ring that shows a brush's place and size. */

import { recall, remember } from "../storage";
import { icon } from "../ui/button";
import { h, setText } from "../ui/dom";
import { TOOL_NAMES, TOOLS, type Tools } from "./tools";

const HAS_PAINTED = "has-fed";
const HINT_MS = 6000;
/** A fine pen's own size would not be seen. */
const LEAST_RING_PX = 5;

function hintFor({ current: tool, canPaint }: Tools): string {
  const byFinger = matchMedia("(pointer: coarse)").matches;
  const [withMove, withOthers] = byFinger
    ? ["Pinch to zoom.", "Two fingers move and zoom."]
    : [
        "The wheel zooms, and a double click fits the tree.",
        "Shift-drag moves the picture, and the wheel zooms.",
      ];
  if (!canPaint) return `Drag to turn it. ${withOthers}`;
  return `${TOOLS[tool].hint} ${tool === "move" ? withMove : withOthers}`;
}

function mountHint(hint: HTMLElement, tools: Tools): void {
  let hiding: ReturnType<typeof setTimeout> | undefined;
  tools.chosen.on(() => {
    setText(hint, hintFor(tools));
    clearTimeout(hiding);
    hiding = setTimeout(() => setText(hint, ""), HINT_MS);
  });
  // On a first visit the hint is an invitation, and stays until it is taken up.
  if (!recall(HAS_PAINTED)) setText(hint, TOOLS.feed.hint);
  tools.stroked.on(() => {
    setText(hint, "");
    remember(HAS_PAINTED, "yes");
  });
}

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

export function mountToolbar(bar: HTMLElement, hint: HTMLElement, tools: Tools): void {
  const buttons = TOOL_NAMES.map((tool) => {
    const { label, icon: shape } = TOOLS[tool];
    const element = h("button", { type: "button", class: "tab" }, icon(shape), label);
    element.addEventListener("click", () => tools.choose(tool));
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
  mountHint(hint, tools);
  bar.after(brushRing(tools));
}
