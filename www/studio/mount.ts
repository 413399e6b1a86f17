/** Puts every bar and panel on the page. */

import {
  ChartSpline,
  Download,
  LayoutGrid,
  Palette,
  PenLine,
  Share2,
  SlidersHorizontal,
} from "lucide";
import { mountActions, mountLayoutSwitch } from "./chrome/actions";
import { createCommands } from "./chrome/commands";
import { mountDock } from "./chrome/dock";
import { mountHint } from "./chrome/hint";
import { mountMasthead } from "./chrome/masthead";
import { Shortcuts } from "./chrome/shortcuts";
import { mountStatus } from "./chrome/status";
import { mountTools, mountViewTools, panelTab } from "./chrome/toolbars";
import { mountToolbar } from "./paint/toolbar";
import { buildDraw } from "./panels/draw";
import { buildExport } from "./panels/export";
import { buildGallery } from "./panels/gallery";
import { buildHelp } from "./panels/help";
import { buildMeasure } from "./panels/measure";
import { buildName } from "./panels/name";
import { buildPaint } from "./panels/paint";
import { buildSend } from "./panels/send";
import { buildGrow, buildLook } from "./panels/settings";
import { buildShare } from "./panels/share";
import type { Studio } from "./studio";
import { byId } from "./ui/dom";

const TABS = [
  { title: "Gallery", icon: LayoutGrid, build: buildGallery },
  { title: "Grow", icon: SlidersHorizontal, build: buildGrow, layout: "full" },
  { title: "Look", icon: Palette, build: buildLook, layout: "full" },
  { title: "Draw", icon: PenLine, build: buildDraw, layout: "full" },
  { title: "Measure", icon: ChartSpline, build: buildMeasure, layout: "full" },
  { title: "Share", icon: Share2, build: buildShare, layout: "full" },
  { title: "Export", icon: Download, build: buildExport, layout: "full" },
] as const;

const TRAYS = [
  { title: "Paint", build: buildPaint, layout: "simple", isTray: true },
  { title: "Your name", build: buildName, layout: "simple", isTray: true },
  { title: "Send", build: buildSend, isTray: true },
] as const;

export function mountChrome(studio: Studio): void {
  const { panels } = studio;
  const commands = createCommands(studio);
  const everyCommand = Object.values(commands);
  const shortcuts = new Shortcuts(
    studio,
    everyCommand,
    TABS.map(({ title }) => title),
  );

  for (const { build, ...spec } of [...TABS, ...TRAYS]) {
    panels.add({ ...spec, build: (body) => build(body, studio) });
  }
  const build = (body: HTMLElement) => buildHelp(body, studio, everyCommand, shortcuts);
  panels.add({ title: "Help", layout: "full", build });
  for (const { title, icon } of TABS) byId("tabs").append(panelTab(panels, title, icon));

  mountMasthead(byId("title"), byId("caption"), studio);
  mountDock(byId("dock"), studio, commands);
  mountActions(byId("actions"), studio, commands);
  mountLayoutSwitch(byId("switch"), byId("tools"), studio);
  mountStatus(byId("status"), studio);
  mountHint(byId("hint"), studio);
  mountViewTools(byId("view-tools"), studio, commands);
  mountToolbar(byId("paint-tools"), studio.tools);
  mountTools(byId("tools"), studio, commands);

  // Without a keyboard, a touch is the only way back from hidden controls.
  studio.stage.element.addEventListener("touchend", () => document.body.classList.remove("bare"));
}
