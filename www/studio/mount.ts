/** Puts every bar and panel on the page. */

import {
  ChartSpline,
  CircleHelp,
  Download,
  LayoutGrid,
  Palette,
  PenLine,
  Share2,
  SlidersHorizontal,
} from "lucide";
import { createCommands } from "./chrome/commands";
import { mountDock } from "./chrome/dock";
import { mountCaption } from "./chrome/masthead";
import { Shortcuts } from "./chrome/shortcuts";
import { mountStatus } from "./chrome/status";
import { mountTools, mountViewTools } from "./chrome/toolbars";
import { mountToolbar } from "./paint/toolbar";
import { buildDraw } from "./panels/draw";
import { buildExport } from "./panels/export";
import { buildGallery } from "./panels/gallery";
import { buildHelp } from "./panels/help";
import { buildMeasure } from "./panels/measure";
import { buildGrow, buildLook } from "./panels/settings";
import { buildShare } from "./panels/share";
import type { Studio } from "./studio";
import { byId } from "./ui/dom";

const TABS = [
  { title: "Gallery", icon: LayoutGrid, build: buildGallery },
  { title: "Grow", icon: SlidersHorizontal, build: buildGrow },
  { title: "Look", icon: Palette, build: buildLook },
  { title: "Draw", icon: PenLine, build: buildDraw },
  { title: "Measure", icon: ChartSpline, build: buildMeasure },
  { title: "Share", icon: Share2, build: buildShare },
  { title: "Export", icon: Download, build: buildExport },
];

export function mountChrome(studio: Studio): void {
  const { panels } = studio;
  const commands = createCommands(studio);
  const everyCommand = Object.values(commands);
  const shortcuts = new Shortcuts(
    studio,
    everyCommand,
    TABS.map(({ title }) => title),
  );

  mountCaption(byId("caption"), studio.store);
  mountDock(byId("dock"), studio, commands);
  mountStatus(byId("status"), studio);
  mountViewTools(byId("view-tools"), studio, commands);
  mountToolbar(byId("paint-tools"), byId("hint"), studio.tools);
  mountTools(byId("tools"), studio, commands);
  for (const tab of TABS) {
    byId("tabs").append(panels.add({ ...tab, build: (body) => tab.build(body, studio) }));
  }
  const build = (body: HTMLElement) => buildHelp(body, studio, everyCommand, shortcuts);
  byId("tools").append(panels.add({ title: "Help", icon: CircleHelp, build }, "icon"));

  // Without a keyboard, a touch is the only way back from hidden controls.
  studio.stage.element.addEventListener("touchend", () => document.body.classList.remove("bare"));
}
