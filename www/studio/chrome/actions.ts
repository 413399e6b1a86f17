/** The simple layout's few buttons, and the ways between the layouts. */

import {
  ChevronsDownUp,
  LayoutGrid,
  Paintbrush,
  PenLine,
  Send,
  SlidersHorizontal,
  Sparkles,
} from "lucide";
import type { Studio } from "../studio";
import { button, iconButton, tab } from "../ui/button";
import type { Commands } from "./commands";
import { panelTab } from "./toolbars";

export function mountActions(bar: HTMLElement, studio: Studio, commands: Commands): void {
  const { layout, panels, store } = studio;
  const send = panelTab(panels, "Send", Send);
  send.classList.add("primary");
  bar.append(
    panelTab(panels, "Paint", Paintbrush),
    panelTab(panels, "Your name", PenLine),
    panelTab(panels, "Gallery", LayoutGrid),
    tab("Surprise", Sparkles, commands.surprise.run),
    send,
  );

  const makeOwn = button({
    label: "Make your own",
    icon: Sparkles,
    kind: "primary",
    onClick() {
      layout.takeOver();
      if (store.value("words")) panels.open(layout.current === "full" ? "Draw" : "Your name");
      else bar.querySelector("button")?.focus();
    },
  });
  makeOwn.classList.add("in-received", "make-own");
  bar.after(makeOwn);
}

/** Each button takes the other's place, and so its focus. */
export function mountLayoutSwitch(
  inSimple: HTMLElement,
  inFull: HTMLElement,
  { layout }: Studio,
): void {
  const more = tab("All controls", SlidersHorizontal, () => {
    layout.choose("full");
    fewer.focus();
  });
  const fewer = iconButton("Fewer controls", ChevronsDownUp, () => {
    layout.choose("simple");
    more.focus();
  });
  inSimple.append(more);
  inFull.append(fewer);
}
