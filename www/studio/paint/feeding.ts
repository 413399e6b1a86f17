/** Feeding by hand: while a stroke lasts, walkers start under it, and the link records where. */

import { DIMENSION } from "../../player/pace";
import type { Notices } from "../chrome/notices";
import type { Point } from "../drawing/grid";
import type { Changes } from "../settings/catalog";
import type { Store } from "../settings/store";
import type { Camera } from "../stage/camera";
import type { Playback } from "../stage/playback";
import type { Stage } from "../stage/stage";
import { messageOf } from "../text";
import type { Brush } from "./brush";

/** The disc's radius on screen, about a fingertip's, and its least in `spacing`s. */
const BRUSH_PX = 22;
const LEAST_RADIUS = 6;
/** Particles a second for a disc of radius 1. A wider branch holds more, by the tree's dimension. */
const RATE = 20;
const HIGHEST_RATE = 40_000;
/**
 * Once the tree has caught up, walkers freeze inside the disc and would fill it solid. So the pace
 * falls as this share of the latest few do, down to a trickle.
 */
const CAUGHT_UP_SHARE = 0.6;
const LATEST = 16;
/** That is this share of the full pace, or a few particles a second. */
const TRICKLE = 0.004;
const LEAST_RATE = 5;
/** Moves are recorded only as fast as this lets the link grow: 1,800 characters in 30 seconds. */
const CHARACTERS_PER_MS = 0.06;
const MOST_SAVED_CHARACTERS = 60;

interface Stroke {
  gesture: symbol;
  /** In the window. */
  point: Point;
  /** Where it was when the link could last afford to follow it, and so where the disc is. */
  recorded: Point;
  radius: number;
  /** While the tree is reaching for the disc. */
  rate: number;
  /** Particles that `symmetry` makes of each walker. */
  copies: number;
  /** Where the tree last caught up with the disc. */
  caughtUp?: Point;
  frame: number;
  time: number;
  /** How things stood before it. */
  before: { particles: number; place: number; state: Playback["state"]; wasFollowing: boolean };
}

interface Parts {
  store: Store;
  stage: Stage;
  playback: Playback;
  camera: Camera;
  notices: Notices;
}

export class Feeding implements Brush {
  readonly radiusPx = BRUSH_PX;
  readonly #parts: Parts;
  #stroke: Stroke | undefined;
  #characters = MOST_SAVED_CHARACTERS;

  constructor(parts: Parts) {
    this.#parts = parts;
    parts.store.changed.on(({ isNewTree }) => isNewTree && this.#stop());
    parts.stage.element.addEventListener("strain", () => this.end());
  }

  get isOn(): boolean {
    return this.#stroke !== undefined;
  }

  begin(point: Point): void {
    const { store, stage, playback, camera, notices } = this.#parts;
    if (this.#stroke || !stage.simulation) return;
    const obstacle = this.#obstacle();
    if (obstacle) {
      notices.warn(obstacle);
      return;
    }
    const spacing = Number(store.value("spacing"));
    const radius = Math.ceil(
      Math.max(BRUSH_PX * camera.locate(point).diametersPerPx, LEAST_RADIUS * spacing),
    );
    const copies = Number(store.value("symmetry")) * (store.value("mirror") === "on" ? 2 : 1);
    const rate = Math.min(RATE * copies * (radius / spacing) ** DIMENSION, HIGHEST_RATE);
    const before = {
      particles: stage.target,
      place: playback.place,
      state: playback.state,
      wasFollowing: camera.isFollowing,
    };
    this.#stroke = {
      gesture: Symbol(),
      point,
      recorded: point,
      radius,
      rate,
      copies,
      frame: 0,
      time: performance.now(),
      before,
    };
    camera.hold();
    playback.resume();
    this.#record(this.#stroke, true);
  }

  move(point: Point): void {
    if (this.#stroke) this.#stroke.point = point;
  }

  end(): void {
    const { stage, camera } = this.#parts;
    const stroke = this.#stroke;
    if (!stroke) return;
    this.#stop();
    const { particles, state, wasFollowing } = stroke.before;
    this.#edit(stroke, {
      feed: this.#feed(stroke, 0),
      particles: Math.max(particles, stage.count),
    });
    if (state === "paused") stage.element.pause();
    // Between strokes on a finished tree, the picture stays where the hand knows it to be.
    if (state === "playing" && wasFollowing) camera.fit();
  }

  cancel(): void {
    const { store, stage, playback } = this.#parts;
    const [stroke, link] = [this.#stroke, store.link];
    if (!stroke) return;
    this.#stop();
    store.revoke(stroke.gesture);
    if (stroke.before.state !== "paused") return;
    const goBack = () => playback.seek(stroke.before.place);
    // The element sets a tree growing as it takes up another link.
    if (store.link === link) goBack();
    else stage.element.addEventListener("ready", goBack, { once: true });
  }

  #obstacle(): string | undefined {
    const { store, stage } = this.#parts;
    if (store.value("walkers") === "all") {
      return "Walkers that go all at once cannot be fed. Under Grow, set Walkers to One.";
    }
    const canGrow = stage.ending === undefined || stage.ending === "count";
    return canGrow
      ? undefined
      : "This tree can grow no further. Undo, or feed another while it grows.";
  }

  #stop(): void {
    if (!this.#stroke) return;
    cancelAnimationFrame(this.#stroke.frame);
    this.#stroke = undefined;
    this.#parts.stage.forceRate(undefined);
  }

  #feed({ recorded }: Stroke, radius: number): string {
    const { stage, camera } = this.#parts;
    const { x, y } = camera.locate(recorded);
    return stage.simulation?.feedTowards(x, y, radius) ?? this.#parts.store.value("feed");
  }

  /** Once a frame: moves the disc if the link can afford that, and keeps `particles` ahead. */
  #record(stroke: Stroke, isFirst = false): void {
    const { store, stage } = this.#parts;
    const now = performance.now();
    this.#characters = Math.min(
      this.#characters + (now - stroke.time) * CHARACTERS_PER_MS,
      MOST_SAVED_CHARACTERS,
    );
    stroke.time = now;
    stroke.frame = requestAnimationFrame(() => this.#record(stroke));
    if (isFirst || this.#characters > 0) stroke.recorded = stroke.point;
    stage.forceRate(this.#pace(stroke));
    const feed = this.#feed(stroke, stroke.radius);
    const runsShort = stage.target - stage.count < stroke.rate / 2;
    const particles = runsShort
      ? Math.min(stage.count + Math.ceil(stroke.rate), store.mostParticles)
      : stage.target;
    if (feed !== store.value("feed") || particles !== stage.target)
      this.#edit(stroke, { feed, particles });
  }

  #pace(stroke: Stroke): number {
    const { recorded, caughtUp, radius, rate, copies } = stroke;
    const trickle = Math.max(LEAST_RATE * copies, TRICKLE * rate);
    // A full disc sends its walkers from afar, which must not be taken for the tree lagging again.
    const moved = caughtUp && Math.hypot(recorded.x - caughtUp.x, recorded.y - caughtUp.y);
    if (moved !== undefined && moved < BRUSH_PX / 2) return trickle;
    const { stage, camera } = this.#parts;
    const center = camera.locate(recorded);
    let inside = 0;
    for (let index = Math.max(0, stage.count - LATEST * copies); index < stage.count; index++) {
      const [x = 0, y = 0] = stage.simulation?.position(index) ?? [];
      if (Math.hypot(x - center.x, y - center.y) < radius) inside++;
    }
    const lag = Math.max(0, 1 - inside / LATEST / CAUGHT_UP_SHARE);
    stroke.caughtUp = rate * lag ** 2 <= trickle ? recorded : undefined;
    return Math.max(trickle, rate * lag ** 2);
  }

  #edit({ gesture }: Stroke, changes: Changes): void {
    const { store, notices } = this.#parts;
    const before = store.value("feed");
    try {
      store.feed(changes, gesture);
      // The first few entries are written out, and shrink once the list is packed.
      if (before.startsWith("p")) this.#characters -= store.value("feed").length - before.length;
    } catch (error) {
      this.#stop();
      notices.warn(`The stroke ends here: ${messageOf(error)}`);
    }
  }
}
