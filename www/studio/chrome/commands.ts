/** What the user can do in one step. Buttons, shortcuts and the list in Help all come from here. */

import { growInStyle, surprisingStyle } from "../drawing/styles";
import { wayOf } from "../drawing/ways";
import { TOOL_NAMES, TOOLS } from "../paint/tools";
import { addressOf } from "../settings/address";
import { type Changes, inTurn } from "../settings/catalog";
import { surprise } from "../settings/surprise";
import type { Studio } from "../studio";
import { messageOf } from "../text";
import { copy } from "../ui/clipboard";

export interface Command {
  label: string;
  /** Values of `KeyboardEvent.key` in lower case, after "mod+" for Ctrl or ⌘. Help shows the first. */
  keys: string[];
  run(): void;
}

const ZOOM_STEP = 1.5;
/** One press of a bracket key, as a share of the timeline. */
const SCRUB_STEP = 0.05;

/** A page cannot tell whether the switch is set. */
const MAY_BE_SILENCED = /iPhone|iPad/.test(navigator.userAgent);

/** Starts a tree that grows only where it is fed. */
export function paintFromRoot({ store, camera, tools }: Studio, symmetry: Changes = {}): void {
  const { width, height } = camera.framing();
  store.send((editor) => editor.paintFromRoot(width, height, inTurn(symmetry)));
  tools.choose("feed");
}

/** Another tree, which keeps the words or the picture that this one grew from. */
function showSurprise({ store, notices }: Studio): void {
  if (!wayOf(store)) store.open(surprise(store.catalog));
  else growInStyle(store, surprisingStyle()).catch((error) => notices.warn(messageOf(error)));
}

export function createCommands(studio: Studio) {
  const { store, stage, camera, sound, theme, layout, notices, panels } = studio;
  const command = (label: string, keys: string[], run: () => void): Command => ({
    label,
    keys,
    run,
  });
  const zoom = (factor: number) => stage.commands.zoom(factor, camera.middle());
  return {
    play: command("Play or pause", [" "], () => stage.toggle()),
    newSeed: command("New seed", ["n"], () => store.set("seed", "")),
    surprise: command("Surprise me", ["s"], () => showSurprise(studio)),
    bareRoot: command("Paint from a bare root", ["p"], () => {
      layout.takeOver();
      panels.close();
      if (layout.current === "full") paintFromRoot(studio);
      else panels.open("Paint");
    }),
    keepGrowing: command("Keep growing", ["k"], () => {
      if (!stage.tree?.canKeepGrowing) return;
      store.send((editor) => editor.keepGrowing());
      stage.element.playOn();
    }),
    back: command("Back in time", ["["], () => stage.skip(-SCRUB_STEP)),
    forward: command("Forward in time", ["]"], () => stage.skip(SCRUB_STEP)),
    ...Object.fromEntries(
      TOOL_NAMES.map((tool) => [
        tool,
        command(`${TOOLS[tool].label} tool`, [TOOLS[tool].key], () => {
          layout.choose("full");
          studio.tools.choose(tool);
        }),
      ]),
    ),
    zoomIn: command("Zoom in", ["+", "="], () => zoom(ZOOM_STEP)),
    zoomOut: command("Zoom out", ["-", "_"], () => zoom(1 / ZOOM_STEP)),
    fit: command("Fit the tree", ["0"], () => stage.commands.fit()),
    undo: command("Undo", ["mod+z"], () => store.send((editor) => editor.undo())),
    redo: command("Redo", ["mod+shift+z", "mod+y"], () => store.send((editor) => editor.redo())),
    copyLink: command(
      "Copy link",
      ["c"],
      () => void copy(notices, "Link", addressOf(store.catalog.shareable(store.link))),
    ),
    sound: command("Sound", ["m"], () => {
      sound.toggle();
      if (sound.isOn && MAY_BE_SILENCED)
        notices.inform("If you hear nothing, turn silent mode off.");
    }),
    theme: command("Light or dark", ["t"], () =>
      theme.choose(theme.current === "dark" ? "light" : "dark"),
    ),
    fullScreen: command("Full screen", ["f"], () => {
      if (!document.fullscreenEnabled) return;
      if (document.fullscreenElement) void document.exitFullscreen();
      else void document.documentElement.requestFullscreen();
    }),
    hideControls: command("Hide the controls", ["h"], () => {
      if (document.body.classList.toggle("bare")) notices.confirm("Press H for the controls");
    }),
    help: command("Help", ["?"], () => panels.toggle("Help")),
  };
}

export type Commands = ReturnType<typeof createCommands>;
