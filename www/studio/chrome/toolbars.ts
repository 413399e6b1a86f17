/** The small bars in the window's corners. */

import type { IconNode } from "lucide";
import {
  CircleHelp,
  Link,
  Maximize2,
  Minimize2,
  Minus,
  Plus,
  Redo2,
  Scan,
  Undo2,
  Volume2,
  VolumeX,
} from "lucide";
import type { Studio } from "../studio";
import { icon, iconButton, relabel, setAvailable, tab } from "../ui/button";
import { h } from "../ui/dom";
import { opening, type Panels } from "../ui/panels";
import type { Command, Commands } from "./commands";

export const commandButton = ({ label, run }: Command, shape: IconNode): HTMLButtonElement =>
  iconButton(label, shape, run);

export const divider = (): HTMLElement => h("span", { class: "divider" });

export const panelTab = (panels: Panels, title: string, shape: IconNode): HTMLElement =>
  opening(
    title,
    tab(title, shape, () => panels.toggle(title)),
  );

export function mountTools(bar: HTMLElement, { store, stage }: Studio, commands: Commands): void {
  const undo = commandButton(commands.undo, Undo2);
  const redo = commandButton(commands.redo, Redo2);
  store.watch(() => {
    setAvailable(undo, stage.tree?.canUndo ?? false);
    setAvailable(redo, stage.tree?.canRedo ?? false);
  });
  const help = opening("Help", commandButton(commands.help, CircleHelp));
  bar.prepend(undo, redo, divider(), commandButton(commands.copyLink, Link), help);
}

function speaker({ sound }: Studio, commands: Commands): HTMLElement {
  const element = commandButton(commands.sound, VolumeX);
  const show = (): void => {
    element.setAttribute("aria-pressed", String(sound.isOn));
    element.replaceChildren(icon(sound.isOn ? Volume2 : VolumeX));
  };
  sound.toggled.on(show);
  show();
  return element;
}

export function mountViewTools(bar: HTMLElement, studio: Studio, commands: Commands): void {
  const { stage } = studio;
  const zooms = [commandButton(commands.zoomOut, Minus), commandButton(commands.zoomIn, Plus)];
  for (const zoom of zooms) zoom.classList.add("roomy");

  const fit = commandButton(commands.fit, Scan);
  stage.moved.on(() => setAvailable(fit, stage.tree?.viewKey !== "auto"));

  const fullScreen = commandButton(commands.fullScreen, Maximize2);
  fullScreen.hidden = !document.fullscreenEnabled;
  document.addEventListener("fullscreenchange", () => {
    if (document.fullscreenElement) relabel(fullScreen, "Leave full screen", Minimize2);
    else relabel(fullScreen, commands.fullScreen.label, Maximize2);
  });

  bar.append(...zooms, fit, speaker(studio, commands), fullScreen);
}
