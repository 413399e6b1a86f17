/** Which tool a pointer holds, the bar that shows it, and the ring under a stroke. */

import { Hand, Paintbrush } from "lucide";
import { Signal } from "../signal";
import { iconButton } from "../ui/button";
import { h, setText } from "../ui/dom";
import { BRUSH_PX, type Feeding } from "./feeding";

const TOOLS = {
  feed: {
    label: "Feed",
    icon: Paintbrush,
    mouse: "Hold to feed the tree. Shift-drag moves it, and the wheel zooms.",
    finger: "Hold to feed the tree. Two fingers move and zoom.",
  },
  move: {
    label: "Move",
    icon: Hand,
    mouse: "Drag to move. The wheel zooms, and a double click fits the tree.",
    finger: "Drag to move, and pinch to zoom.",
  },
};
export type Tool = keyof typeof TOOLS;

const STORAGE_KEY = "brownian-tree-has-fed";
const HINT_MS = 5000;

export class Tools {
  readonly chosen = new Signal();
  current: Tool = "feed";

  choose(tool: Tool): void {
    this.current = tool;
    this.chosen.emit();
  }
}

function hasFedBefore(): boolean {
  try {
    return localStorage.getItem(STORAGE_KEY) !== null;
  } catch {
    // Storage is blocked, as in some private windows.
    return false;
  }
}

function rememberFeeding(): void {
  try {
    localStorage.setItem(STORAGE_KEY, "yes");
  } catch {
    // The invitation then comes at each visit.
  }
}

export function mountPaintTools(
  bar: HTMLElement,
  hint: HTMLElement,
  tools: Tools,
  feeding: Feeding,
): void {
  const buttons = (Object.keys(TOOLS) as Tool[]).map((tool) => {
    const { label, icon } = TOOLS[tool];
    return { tool, element: bar.appendChild(iconButton(label, icon, () => tools.choose(tool))) };
  });
  const showTool = (): void => {
    for (const { tool, element } of buttons)
      element.setAttribute("aria-pressed", String(tool === tools.current));
    document.body.dataset.tool = tools.current;
  };
  const showHint = () =>
    setText(hint, TOOLS[tools.current][matchMedia("(hover: none)").matches ? "finger" : "mouse"]);
  let hiding: ReturnType<typeof setTimeout> | undefined;
  tools.chosen.on(() => {
    showTool();
    showHint();
    clearTimeout(hiding);
    hiding = setTimeout(() => setText(hint, ""), HINT_MS);
  });
  showTool();
  // On a first visit the hint is an invitation, and stays until it is taken up.
  if (!hasFedBefore()) showHint();

  const ring = h("div", { class: "brush on-picture", hidden: true });
  bar.after(ring);
  ring.style.width = ring.style.height = `${2 * BRUSH_PX}px`;
  feeding.moved.on((point) => {
    ring.hidden = !point;
    setText(hint, "");
    if (point) ring.style.transform = `translate(${point.x - BRUSH_PX}px, ${point.y - BRUSH_PX}px)`;
    else rememberFeeding();
  });
}
