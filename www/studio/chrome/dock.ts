/** The bar along the bottom: play, the timeline, and the ways to another tree. */

import { Dices, type IconNode, Pause, Play, RotateCcw, Sparkles, Sprout } from "lucide";
import type { Stage } from "../stage/stage";
import type { Studio } from "../studio";
import { grouped } from "../text";
import { throttle } from "../throttle";
import { button, relabel } from "../ui/button";
import { h, setText } from "../ui/dom";
import type { Command, Commands } from "./commands";
import { commandButton, divider } from "./toolbars";

const PLAY_BUTTON = {
  playing: ["Pause", Pause],
  paused: ["Play", Play],
  finished: ["Replay", RotateCcw],
} as const;

/** Digits that change faster than this cannot be read, and each change costs a layout. */
const REFRESH_MS = 50;

/** An arrow key's step along the timeline, as a share of it. One particle would not be seen. */
const ARROW_STEP = 0.01;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

function timelineSlider(stage: Stage): HTMLInputElement {
  const slider = h("input", { type: "range", class: "slider", "aria-label": "Timeline" });
  slider.addEventListener("input", () => stage.seek(slider.valueAsNumber));
  slider.addEventListener("keydown", (event) => {
    const direction = ARROWS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    stage.skip(direction * ARROW_STEP);
  });
  return slider;
}

export function mountDock(bar: HTMLElement, studio: Studio, commands: Commands): void {
  const { stage } = studio;
  const play = commandButton(commands.play, Pause);
  play.classList.add("play");
  const slider = timelineSlider(stage);
  const [shown, total] = [h("b"), h("span")];
  const counter = h("p", { class: "counter" }, shown, total);
  const labelled = ({ label, run }: Command, icon: IconNode, kind: "primary" | "quiet") =>
    button({ label, icon, kind, onClick: run });
  const keepGrowing = labelled(commands.keepGrowing, Sprout, "quiet");
  bar.append(
    play,
    h("div", { class: "timeline" }, counter, slider, keepGrowing),
    divider(),
    commandButton(commands.newSeed, Dices),
    labelled(commands.surprise, Sparkles, "primary"),
  );

  const showPlace = throttle(REFRESH_MS, () => {
    if (!stage.tree) return;
    const { count, place, grown, length } = stage.tree;
    const share = (part: number) => String(part / length || 0);
    slider.max = String(length);
    slider.value = String(place);
    slider.style.setProperty("--to", share(place));
    slider.style.setProperty("--reach", share(grown));
    setText(shown, grouped(count));
    setText(
      total,
      count === length ? ` particle${length === 1 ? "" : "s"}` : ` of ${grouped(length)}`,
    );
    slider.setAttribute("aria-valuetext", counter.textContent ?? "");
  });
  stage.progressed.on(() => {
    const { state = "playing", canKeepGrowing, count, grown } = stage.tree ?? {};
    const [name, shape] = PLAY_BUTTON[state];
    relabel(play, name, shape);
    keepGrowing.hidden = !canKeepGrowing || count !== grown;
    showPlace();
  });
}
