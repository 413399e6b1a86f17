/** The line that says what a press on the picture does. */

import { TOOLS, type Tools } from "../paint/tools";
import { recall, remember } from "../storage";
import type { Studio } from "../studio";
import { setText } from "../ui/dom";

const HAS_PAINTED = "has-fed";
const HINT_MS = 6000;

const LEAD = "Hold beside the root, and lead it.";

function hintFor({ current: tool, canPaint, canFeed }: Tools): string {
  const byFinger = matchMedia("(pointer: coarse)").matches;
  const [withMove, withOthers] = byFinger
    ? ["Pinch to zoom.", "Two fingers move and zoom."]
    : [
        "The wheel zooms, and a double click fits the tree.",
        "Shift-drag moves the picture, and the wheel zooms.",
      ];
  if (!canPaint) return `Drag to turn it. ${withOthers}`;
  if (tool === "feed" && !canFeed) return "This tree cannot be fed.";
  return `${TOOLS[tool].hint} ${tool === "move" ? withMove : withOthers}`;
}

export function mountHint(hint: HTMLElement, { store, tools, layout }: Studio): void {
  let hasPainted = recall(HAS_PAINTED) !== undefined;
  /** While it runs, the tool is a new one. */
  let timer: ReturnType<typeof setTimeout> | undefined;
  const text = (): string => {
    const feeds = tools.current === "feed" && tools.canFeed && store.link !== "";
    if (feeds && store.isBareRoot) return LEAD;
    if (timer && (layout.current === "full" || !tools.canPaint)) return hintFor(tools);
    // On a first visit it is an invitation, and stays until it is taken up.
    return feeds && !hasPainted ? TOOLS.feed.hint : "";
  };
  const show = () => setText(hint, text());
  const forgetTool = (): void => {
    clearTimeout(timer);
    timer = undefined;
    show();
  };
  tools.chosen.on(() => {
    clearTimeout(timer);
    timer = setTimeout(forgetTool, HINT_MS);
    show();
  });
  tools.stroked.on(() => {
    hasPainted = true;
    remember(HAS_PAINTED, "yes");
    forgetTool();
  });
  store.changed.on(show);
}
