/** The bar along the bottom: play, the timeline, and the ways to another tree. */

import {
  Dices,
  type IconNode,
  Pause,
  Play,
  RotateCcw,
  Scan,
  Sparkles,
  Sprout,
  Undo2,
} from "lucide";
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
  const slider = h("input", { type: "range", class: "slider", value: 0, "aria-label": "Timeline" });
  slider.addEventListener("input", () => stage.seek(slider.valueAsNumber));
  slider.addEventListener("keydown", (event) => {
    const direction = ARROWS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    stage.skip(direction * ARROW_STEP);
  });
  return slider;
}

/** The simple layout has Fit and Undo only while they would do something. */
function waysBack({ stage, store }: Studio, commands: Commands, fallback: HTMLElement) {
  const [fit, undo] = [commandButton(commands.fit, Scan), commandButton(commands.undo, Undo2)];
  const offer = (element: HTMLElement, isOffered: boolean): void => {
    if (!isOffered && document.activeElement === element) fallback.focus();
    if (element.hidden === isOffered) element.hidden = !isOffered;
  };
  const show = (): void => {
    offer(fit, (stage.tree?.viewKey ?? "auto") !== "auto" && !store.isBareRoot);
    offer(undo, stage.tree?.canUndo ?? false);
  };
  stage.moved.on(show);
  store.watch(show);
  for (const element of [fit, undo]) element.classList.add("in-simple");
  return [fit, undo];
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
  const others = [
    divider(),
    commandButton(commands.newSeed, Dices),
    labelled(commands.surprise, Sparkles, "primary"),
  ];
  for (const part of [keepGrowing, ...others]) part.classList.add("in-full");
  const timeline = h("div", { class: "timeline" }, counter, slider, keepGrowing);
  bar.append(play, timeline, ...others, ...waysBack(studio, commands, play));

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
