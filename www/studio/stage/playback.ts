import { growUntil } from "../../player/pace";
import { Signal } from "../signal";
import type { Stage } from "./stage";

/** How long a replay of the whole tree takes. */
const REPLAY_MS = 8000;
/** A frame's share for growing up to a place ahead on the timeline. */
const CATCH_UP_MS_PER_FRAME = 8;

/** Play, pause and the place on the timeline, which may lie behind or ahead of what has grown. */
export class Playback {
  readonly changed = new Signal();
  readonly #stage: Stage;
  /** Set while the timeline is anywhere but at the newest particle. */
  #place: number | undefined;
  #isReplaying = false;
  #frame = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
    stage.started.on(() => this.#rejoin());
    stage.progressed.on(() => this.changed.emit());
  }

  /** The place on the timeline, in particles. */
  get place(): number {
    return Math.floor(this.#place ?? this.#stage.count);
  }

  /** How many particles are on screen. */
  get shown(): number {
    return Math.min(this.place, this.#stage.count);
  }

  /** Where the timeline ends: a tree may end short of its target. */
  get length(): number {
    return this.#stage.ending ? this.#stage.count : this.#stage.target;
  }

  get state(): "playing" | "paused" | "finished" {
    if (this.#place !== undefined) return this.#isReplaying ? "playing" : "paused";
    if (this.#stage.ending) return "finished";
    return this.#stage.element.paused ? "paused" : "playing";
  }

  toggle(): void {
    if (this.state === "playing") this.#pause();
    else if (this.state === "finished") this.#replayFrom(0);
    else if (this.place < this.#stage.count) this.#replayFrom(this.place);
    else this.resume();
    this.changed.emit();
  }

  /** Goes on growing from the newest particle. */
  resume(): void {
    this.#stage.rate.resumeFrom(this.#stage.count);
    this.#stage.isStrained = false;
    this.#stage.element.play();
    this.#rejoin();
  }

  seek(place: number): void {
    this.#pause();
    const { count, ending } = this.#stage;
    if (place < count) {
      this.#show(Math.max(0, place));
    } else if (place === count || ending) {
      this.#show(undefined);
    } else {
      this.#show(undefined);
      this.#place = place;
      this.#catchUp(place);
    }
  }

  /** Moves along by a share of the timeline, and by one particle at least. */
  skip(share: number): void {
    const distance = Math.sign(share) * Math.ceil(Math.abs(share) * this.length);
    this.seek(Math.min(this.place + distance, this.length));
  }

  #pause(): void {
    this.#stopFrames();
    this.#stage.element.pause();
  }

  #stopFrames(): void {
    cancelAnimationFrame(this.#frame);
    this.#isReplaying = false;
  }

  #rejoin(): void {
    this.#stopFrames();
    this.#show(undefined);
  }

  #show(place: number | undefined): void {
    if (place !== this.#place) {
      this.#stage.change((simulation) => simulation.show(place && Math.floor(place)));
    }
    this.#place = place;
    this.changed.emit();
  }

  #catchUp(place: number): void {
    this.#frame = requestAnimationFrame(() => {
      const stage = this.#stage;
      const deadline = performance.now() + CATCH_UP_MS_PER_FRAME;
      stage.change((simulation) => growUntil(simulation, place - stage.count, deadline));
      const isOver = stage.ending !== undefined || stage.isStrained || !stage.simulation;
      if (isOver || stage.count >= place) this.#show(undefined);
      else this.#catchUp(place);
    });
  }

  /** The count goes with the square of time, so that the tree widens at an even pace. */
  #replayFrom(place: number): void {
    const { length } = this;
    const startMs = performance.now() - Math.sqrt(place / length || 0) * REPLAY_MS;
    const advance = (): void => {
      const next = length * ((performance.now() - startMs) / REPLAY_MS) ** 2;
      if (next >= this.#stage.count) {
        this.resume();
      } else {
        this.#frame = requestAnimationFrame(advance);
        this.#show(next);
      }
    };
    this.#isReplaying = true;
    advance();
  }
}
