// Grows one simulation in time and keeps its picture on a screen.
import { DraftRatio, noteSlice } from "./draft-ratio";
import { diagnose, type Engine, type Simulation } from "./engine";
import {
  cancelFrame,
  cancelSpareTime,
  hasTimeToSpare,
  repeatUntil,
  requestFrame,
  requestSpareTime,
  treesInFrame,
} from "./frame-loop";
import { hasOutgrownAllowance } from "./memory";
import { countAtRadius, growUntil, Pacer } from "./pace";
import { RoughRatio } from "./rough-ratio";
import { hasPicture, type Screen, type Size } from "./screen";

/** The time credited to the first frame after a rest, and the most credited to any frame. */
const FIRST_FRAME_MS = 16;
const LONGEST_FRAME_MS = 100;
/** Growth's share of a frame; drawing has the rest, and whatever growth does not need. */
const GROWTH_SHARE = 0.6;
/** While someone waits for a redraw and nothing else moves, it may take this much of a frame. */
const HURRIED_MS = 32;
/** At full speed, growth gets this many times the time that the last picture took... */
const GROWTH_PER_DRAWING = 12;
/** ...and at least this long between pictures. */
const LEAST_REST_MS = 80;
/** After a change, every frame is drawn for this long even at full speed: someone is zooming. */
const ATTENTION_MS = 250;

/** What the player's surroundings ask of it. */
export interface Conditions {
  size: Size | undefined;
  /** On screen, in a tab that is shown. */
  visible: boolean;
  paused: boolean;
  /** Show nothing but the finished tree. */
  still: boolean;
  /** Show the tree at this share of its final radius, in place of growing it in time. */
  reveal: number | undefined;
}

export interface PlayerListener {
  progress(count: number, particles: number): void;
  done(count: number, ended: string): void;
  /** Growing on may be more than the device survives. */
  strained(): void;
  failed(error: unknown): void;
}

export class Player {
  readonly simulation: Simulation;
  readonly #engine: Engine;
  readonly #screen: Screen;
  readonly #listener: PlayerListener;
  readonly #pacer = new Pacer();
  readonly #draftRatio = new DraftRatio();
  readonly #roughRatio = new RoughRatio();
  #conditions: Conditions | undefined;
  #size: Size | undefined;
  #revealed: number | undefined;
  #hurriesTo = 0;
  #lastFrameTime: number | undefined;
  /** Whether the last frame left a sheet part drawn. */
  #isDrawing = false;
  #pictureCostMs = 0;
  #nextPictureAt = 0;
  #attentionEndsAt = 0;
  #reportedCount = 0;
  #reportedEnd = false;
  #strainedAt: number | undefined;
  #stopped = false;

  /** Takes over `simulation`, and frees it in `dispose()`. Nothing runs before `adapt()`. */
  constructor(engine: Engine, simulation: Simulation, screen: Screen, listener: PlayerListener) {
    this.simulation = simulation;
    this.#engine = engine;
    this.#screen = screen;
    this.#listener = listener;
  }

  /** The particles on show, which while revealing are fewer than have grown. */
  get count(): number {
    return this.#revealed ?? this.simulation.count;
  }

  /** Whether `done` has been reported, with no growth since. */
  get finished(): boolean {
    return this.#reportedEnd && this.simulation.ended !== undefined;
  }

  /** The canvas, if it shows the finished tree whole and at rest. */
  get finishedCanvas(): HTMLCanvasElement | undefined {
    const { ended, settled, count } = this.simulation;
    const isShown = this.#reportedEnd && ended && settled && this.count === count;
    return (isShown && this.#screen.stack.querySelector("canvas")) || undefined;
  }

  /** Whether growth is held back by the device, and not by a pace. */
  get lags(): boolean {
    return this.#atFullSpeed || (this.#pacer.lags && !this.#pacer.forcedRate);
  }

  adapt(conditions: Conditions): void {
    if (this.#stopped) return;
    this.#conditions = conditions;
    this.simulation.allowSpin(this.#maySpin);
    this.#reveal();
    if (conditions.reveal === undefined) this.#schedule(true);
    else this.#wake();
  }

  /** Changes how the tree is seen (zoom, pan, `show()`), and asks for the frames that show it. */
  change(action: (simulation: Simulation) => void): void {
    this.#guarded(() => {
      action(this.simulation);
      this.#wake();
    });
  }

  #wake(): void {
    this.#attentionEndsAt = performance.now() + ATTENTION_MS;
    this.#schedule(true);
  }

  /** Grows at this many particles a second whatever `speed` says, or again as it says. */
  forceRate(rate: number | undefined): void {
    this.#pacer.forcedRate = rate;
    this.#wake();
  }

  /** Grows at full speed up to `count`, or to the end, and from there at the usual pace. */
  hurryTo(count: number): void {
    this.#hurriesTo = Math.min(count, this.simulation.particles);
    this.#wake();
  }

  /** Applies settings to the tree as it stands, if they allow that. Throws if they are wrong. */
  update(link: string, overrides: string[]): boolean {
    if (!this.simulation.update(link, overrides)) return false;
    this.#reportedEnd = this.finished;
    this.#wake();
    return true;
  }

  /** Adds `particles` at once, or as many as the tree has left, and returns how many. */
  step(particles: number): number {
    let added = 0;
    this.#guarded(() => {
      added = growUntil(this.simulation, particles, Number.POSITIVE_INFINITY);
      this.#wake();
      this.#report(true);
    });
    return added;
  }

  dispose(): void {
    this.#stop();
    try {
      this.simulation.free();
    } catch {
      // A panic leaves the simulation borrowed; its memory goes with the retired engine.
    }
  }

  #stop(): void {
    this.#stopped = true;
    cancelSpareTime(this.#catchUp);
    this.#schedule(false);
  }

  #guarded(work: () => void): void {
    try {
      work();
      if (!this.#stopped && !this.simulation.ended) this.#checkMemory();
    } catch (error) {
      this.#stop();
      this.#listener.failed(diagnose(this.#engine, error));
    }
  }

  /** Pictures take memory too, and one drawn during the pause must not ask again. */
  #checkMemory(): void {
    if (!hasOutgrownAllowance(this.#engine.memory)) return;
    if (this.simulation.count === this.#strainedAt) return;
    this.#strainedAt = this.simulation.count;
    this.#listener.strained();
  }

  get #growing(): boolean {
    return !this.#conditions?.paused && !this.simulation.ended;
  }

  get #maySpin(): boolean {
    return !this.#conditions?.paused && !this.#conditions?.still;
  }

  get #spinning(): boolean {
    return this.#maySpin && this.simulation.spins;
  }

  /** Whether growth is unpaced, and takes the time between frames. */
  get #atFullSpeed(): boolean {
    return !this.#pacer.forcedRate && (this.#isUnpaced || this.#hurries);
  }

  get #hurries(): boolean {
    return this.simulation.count < this.#hurriesTo;
  }

  get #isUnpaced(): boolean {
    const { still, reveal } = this.#conditions ?? {};
    return still || reveal !== undefined || this.simulation.speed === "max";
  }

  #schedule(needsPicture: boolean): void {
    const awake = !this.#stopped && this.#conditions?.visible && this.#conditions.size;
    const planting = awake && this.simulation.planting;
    const rushing = planting || (awake && this.#growing && this.#atFullSpeed);
    if (rushing) requestSpareTime(this.#rush);
    else cancelSpareTime(this.#rush);
    if (awake && !planting && (needsPicture || (this.#growing && !rushing))) {
      requestFrame(this.#frame);
    } else {
      cancelFrame(this.#frame);
      this.#lastFrameTime = undefined;
    }
  }

  readonly #rush = (deadline: number): void =>
    this.#guarded(() => {
      const { simulation } = this;
      if (simulation.planting) {
        repeatUntil(deadline, () => simulation.step(0) === 0 && simulation.planting);
        this.#schedule(true);
        return;
      }
      const goal = this.#isUnpaced ? Number.POSITIVE_INFINITY : this.#hurriesTo;
      growUntil(simulation, goal - simulation.count, deadline);
      const goesOn = this.#growing && this.#atFullSpeed;
      if (goesOn) requestSpareTime(this.#rush);
      if (!goesOn || performance.now() >= this.#nextPictureAt) requestFrame(this.#frame);
    });

  /** Between two frames, grows what the first had no time for. */
  readonly #catchUp = (deadline: number): void =>
    this.#guarded(() => {
      if (this.#growing) this.#pacer.advance(this.simulation, 0, deadline);
    });

  readonly #frame = (deadline: number, frameTime: number): void =>
    this.#guarded(() => {
      const start = performance.now();
      const sinceLast = frameTime - (this.#lastFrameTime ?? frameTime - FIRST_FRAME_MS);
      const elapsedMs = Math.min(sinceLast, LONGEST_FRAME_MS);
      this.#lastFrameTime = frameTime;
      this.#resize();
      this.#reveal();
      let more: boolean;
      if (this.#growing && this.#atFullSpeed) {
        more = this.#drawDuringRush(elapsedMs, deadline);
      } else if (this.#growing) {
        // The first picture of many roots takes several frames, and the opening should be seen.
        const dueMs = hasPicture(this.simulation) ? elapsedMs : 0;
        this.#pacer.advance(this.simulation, dueMs, start + (deadline - start) * GROWTH_SHARE);
        if (this.#pacer.lags && hasTimeToSpare(sinceLast)) requestSpareTime(this.#catchUp);
        more = this.#draw(elapsedMs, deadline);
      } else {
        const eased =
          !this.#conditions?.still && (!this.#atFullSpeed || this.#attended || this.#spinning);
        more = this.#draw(eased ? elapsedMs : Number.POSITIVE_INFINITY, deadline);
      }
      this.#schedule(more);
      this.#report(!more || this.#spinning);
    });

  get #attended(): boolean {
    return performance.now() < this.#attentionEndsAt;
  }

  #resize(): void {
    const size = this.#conditions?.size;
    if (size && size !== this.#size)
      this.simulation.resizeSheets(size.width, size.height, size.ratio);
    this.#size = size;
  }

  #reveal(): void {
    const { simulation } = this;
    const share = this.#conditions?.reveal;
    let count: number | undefined;
    if (share !== undefined) {
      if (this.#conditions?.paused) return;
      count = countAtRadius(simulation, share);
    }
    if (count !== this.#revealed) simulation.show(count);
    this.#revealed = count;
  }

  /** Updates what is on show, then draws ahead until time is up. Returns whether there is more. */
  #draw(elapsedMs: number, deadline: number): boolean {
    const { simulation } = this;
    const start = performance.now();
    const ratio = this.#size ? this.#draftRatio.choose(this.#size, treesInFrame()) : 1;
    simulation.setRoughRatio(this.#roughRatio.ratio);
    simulation.animate(elapsedMs, ratio, this.#growing);
    const isAwaited = this.#attended && this.#revealed === undefined && simulation.waiting;
    if (isAwaited) this.#attentionEndsAt = start + ATTENTION_MS;
    const { rough } = simulation;
    const hurries = isAwaited || (rough && treesInFrame() === 1);
    repeatUntil(hurries ? start + HURRIED_MS : deadline, () => {
      const sliceStart = performance.now();
      this.#isDrawing = simulation.prepare();
      if (this.#isDrawing) noteSlice(performance.now() - sliceStart);
      return this.#isDrawing;
    });
    if (rough)
      this.#roughRatio.note((performance.now() - start) * treesInFrame(), !this.#isDrawing);
    this.#pacer.notice(simulation);
    this.#screen.present(simulation);
    return !simulation.settled;
  }

  /** Draws as seldom as it takes to leave nearly all the time to growth. */
  #drawDuringRush(elapsedMs: number, deadline: number): boolean {
    const start = performance.now();
    if (this.#conditions?.still) {
      this.#nextPictureAt = start + LEAST_REST_MS;
      return false;
    }
    if (this.#attended) return this.#draw(elapsedMs, deadline);
    this.#draw(Number.POSITIVE_INFINITY, deadline);
    const end = performance.now();
    this.#pictureCostMs += end - start;
    if (this.#isDrawing) return true;
    this.#nextPictureAt = end + Math.max(LEAST_REST_MS, GROWTH_PER_DRAWING * this.#pictureCostMs);
    this.#pictureCostMs = 0;
    return false;
  }

  /** Comes last in any work, since a listener may well dispose of this player. */
  #report(pictureIsFinal: boolean): void {
    const { count } = this;
    if (count !== this.#reportedCount) {
      this.#reportedCount = count;
      this.#listener.progress(count, this.simulation.particles);
    }
    if (this.#stopped || this.#reportedEnd || !pictureIsFinal) return;
    const { ended } = this.simulation;
    if (!ended || count < this.simulation.count) return;
    this.#reportedEnd = true;
    this.#listener.done(count, ended);
  }
}
