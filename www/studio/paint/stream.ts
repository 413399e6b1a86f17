/**
 * Specks that stream from a finger while it feeds the tree.
 *
 * Real walkers come by the thousand, and their paths would be a blot. Each speck stands for one of them:
 * it wanders from under the finger to where a particle has just landed. The browser moves the specks,
 * so they cost the growth no time.
 */

import { FEED_RADIUS_PX, type Point } from "../../element";
import type { Stage } from "../stage/stage";
import { h } from "../ui/dom";
import type { Tools } from "./tools";

const INTERVAL_MS = 28;
const LIFE_MS = 900;
const STEPS = 14;
/** How far a speck strays from the straight way, in pixels: at least, and for each pixel of that way. */
const LEAST_SPREAD_PX = 42;
const SPREAD = 0.3;

const around = ({ x, y }: Point, reach: number): Point => {
  const [angle, distance] = [2 * Math.PI * Math.random(), reach * Math.sqrt(Math.random())];
  return { x: x + distance * Math.cos(angle), y: y + distance * Math.sin(angle) };
};

/** A random walk that is bent to end at `to`: a Brownian bridge. */
function bridge(from: Point, to: Point): Point[] {
  const spread = LEAST_SPREAD_PX + SPREAD * Math.hypot(to.x - from.x, to.y - from.y);
  let last = from;
  const walk = Array.from({ length: STEPS + 1 }, (_, step) => {
    if (step > 0) last = around(last, (2 * spread) / Math.sqrt(STEPS));
    return last;
  });
  return walk.map(({ x, y }, step) => ({
    x: x + ((to.x - last.x) * step) / STEPS,
    y: y + ((to.y - last.y) * step) / STEPS,
  }));
}

export function streamWalkers(stage: Stage, tools: Tools, layer: HTMLElement): void {
  const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)");
  let pointer: Point | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;
  const release = (): void => {
    const { isFeeding, feedsOutside } = stage.tree ?? {};
    if (!isFeeding) clearInterval(timer);
    if (!pointer || !isFeeding || feedsOutside || prefersStillness.matches) return;
    const path = bridge(around(pointer, FEED_RADIUS_PX), stage.newestNear(pointer));
    const keyframes = path.map(({ x, y }, step) => ({
      transform: `translate(${x}px, ${y}px)`,
      opacity: Math.min(1, step, (STEPS - step) / 2),
    }));
    const speck = layer.appendChild(h("i"));
    speck.animate(keyframes, LIFE_MS).onfinish = () => speck.remove();
  };
  tools.pointed.on((point) => {
    pointer = point;
  });
  tools.stroked.on(() => {
    clearInterval(timer);
    timer = setInterval(release, INTERVAL_MS);
  });
}
