// Gives one simulation the frames and tasks that its mode asks for, and blits what it reports.
//
// All state is Rust's. Every call ends by reading it into `status`, which is replaced and never
// changed, so that no copy on this side can drift.
import {
  type Conditions,
  diagnose,
  type Engine,
  release,
  type Simulation,
  type Status,
} from "./engine";
import {
  cancelFrame,
  cancelSpareTime,
  hasTimeToSpare,
  requestFrame,
  requestSpareTime,
  treesInFrame,
} from "./frame-loop";
import { hasOutgrownAllowance } from "./memory";
import { MachineSpeed, Resolution } from "./resolution";
import type { Screen, Size } from "./screen";

/** The time credited to the first frame after a rest, and the most credited to any frame. */
const FIRST_FRAME_MS = 16;
const LONGEST_FRAME_MS = 100;

/** A player is asleep while nobody can see it, and stopped for good after a failure. */
type Mode = Status["mode"] | "asleep" | "stopped";

export type Insets = Record<"top" | "right" | "bottom" | "left", number>;

export interface PlayerConditions extends Conditions {
  size: Size | undefined;
  /** On screen, in a tab that is shown. */
  isVisible: boolean;
  /** What a fitted tree keeps clear of, in CSS pixels. */
  insets: Insets | undefined;
}

/** These come last in any work, since a listener may well dispose of the player. */
export interface PlayerListener {
  /** After every call. `isShown` if it was a frame, or stands for one. */
  changed(isShown: boolean): void;
  /** Growing on may be more than the device survives. */
  strained(): void;
  failed(error: unknown): void;
}

const machine = new MachineSpeed();

export class Player {
  status: Status;
  readonly simulation: Simulation;
  readonly #engine: Engine;
  readonly #screen: Screen;
  readonly #listener: PlayerListener;
  readonly #resolution = new Resolution(machine);
  #conditions: PlayerConditions | undefined;
  #lastFrameTime: number | undefined;
  #strainedAt: number | undefined;
  #isStopped = false;

  /** Takes over `simulation`, and frees it in `dispose()`. Nothing runs before `adapt()`. */
  constructor(engine: Engine, simulation: Simulation, screen: Screen, listener: PlayerListener) {
    this.simulation = simulation;
    this.status = simulation.status();
    this.#engine = engine;
    this.#screen = screen;
    this.#listener = listener;
    screen.onWiped = () => this.send(() => {});
  }

  get mode(): Mode {
    if (this.#isStopped) return "stopped";
    return this.#conditions?.isVisible && this.#conditions.size ? this.status.mode : "asleep";
  }

  /** Device pixels to a CSS pixel. */
  get ratio(): number {
    return this.#conditions?.size?.ratio ?? 1;
  }

  adapt(conditions: PlayerConditions): void {
    const [{ size, insets }, { simulation }] = [conditions, this];
    const last = this.#conditions;
    this.#conditions = conditions;
    this.#run(() => {
      if (size && size !== last?.size) simulation.resizeSheets(size.width, size.height, size.ratio);
      const px = (side: keyof Insets) => Math.round((insets?.[side] ?? 0) * this.ratio);
      simulation.setInsets(px("top"), px("right"), px("bottom"), px("left"));
      if (last && insets !== last.insets) simulation.attend();
      simulation.adapt(conditions);
    });
  }

  /** Runs a command, and asks for the frames that show it. */
  send<Result>(command: (simulation: Simulation) => Result, isShown = false): Result | undefined {
    let result: Result | undefined;
    this.#run(() => {
      result = command(this.simulation);
      this.simulation.attend();
    }, isShown);
    return result;
  }

  dispose(): void {
    this.#isStopped = true;
    this.#schedule();
    release(this.simulation);
  }

  readonly #task = (deadline: number): void => this.#run(() => this.simulation.task(deadline));

  readonly #frame = (deadline: number, frameTime: number): void =>
    this.#run(() => {
      const sinceLast = frameTime - (this.#lastFrameTime ?? frameTime - FIRST_FRAME_MS);
      this.#lastFrameTime = frameTime;
      const [{ draftRatio, roughRatio }, trees] = [this.#resolution, treesInFrame()];
      const elapsedMs = Math.min(sinceLast, LONGEST_FRAME_MS);
      const [isAlone, { hasPicture }] = [trees === 1, this.#screen];
      const frame = { elapsedMs, deadline, draftRatio, roughRatio, isAlone, hasPicture };
      const report = this.simulation.frame(frame);
      this.#screen.present(report, this.#engine.memory);
      const { width = 0, height = 0 } = this.#conditions?.size ?? {};
      const onlySpins = report.status.mode === "drawing" && this.simulation.spins;
      this.#resolution.note(report.work, (width * height) / this.ratio ** 2, trees, onlySpins);
      if (report.status.lags && hasTimeToSpare(sinceLast)) requestSpareTime(this.#task);
      return report.status;
    }, true);

  // biome-ignore lint/suspicious/noConfusingVoidType: only a frame brings its status along.
  #run(call: () => Status | void, isShown = false): void {
    if (this.#isStopped) return;
    try {
      this.status = call() ?? this.simulation.status();
    } catch (error) {
      this.#isStopped = true;
      this.#schedule();
      this.#listener.failed(diagnose(this.#engine, error));
      return;
    }
    this.#schedule();
    if (this.#isNewlyStrained()) this.#listener.strained();
    if (!this.#isStopped) this.#listener.changed(isShown);
  }

  #schedule(): void {
    const { mode } = this;
    if (mode === "planting" || mode === "rushing") requestSpareTime(this.#task);
    else if (mode !== "playing") cancelSpareTime(this.#task);
    if (mode === this.status.mode && this.status.wantsFrame) {
      requestFrame(this.#frame);
    } else {
      cancelFrame(this.#frame);
      this.#lastFrameTime = undefined;
    }
  }

  /** Pictures take memory too, and one drawn during the pause must not ask again. */
  #isNewlyStrained(): boolean {
    const { ended, grown } = this.status;
    if (ended || !hasOutgrownAllowance(this.#engine.memory) || grown === this.#strainedAt) {
      return false;
    }
    this.#strainedAt = grown;
    return true;
  }
}
