// Gives one editor the frames and tasks that its mode asks for, and blits what it reports.
//
// All state is Rust's. Every call ends by taking a new `snapshot`, which is replaced and never
// changed, so that no copy on this side can drift.
import {
  type Conditions,
  diagnose,
  type Editor,
  type Engine,
  type FrameReport,
  Panic,
  release,
  type Snapshot,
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
import type { Screen } from "./screen";

/** The time credited to the first frame after a rest, and the most credited to any frame. */
const FIRST_FRAME_MS = 16;
const LONGEST_FRAME_MS = 100;

/** These come last in any work, since a listener may well dispose of the player. */
export interface PlayerListener {
  /** After every call. `isShown` if it was a frame, or stands for one. */
  changed(isShown: boolean): void;
  /** Growing on may be more than the device survives. */
  strained(): void;
  /** The engine has panicked, or has no memory to draw in. */
  failed(error: unknown): void;
}

const machine = new MachineSpeed();

export class Player {
  snapshot: Snapshot;
  /** For questions. A command goes through `send`. */
  readonly editor: Editor;
  readonly #engine: Engine;
  readonly #screen: Screen;
  readonly #listener: PlayerListener;
  readonly #resolution = new Resolution(machine);
  /** The picture's area in CSS pixels, or 0 while nobody can see it. */
  #areaSeen = 0;
  #lastFrameTime: number | undefined;
  #strainedAt: number | undefined;
  #isDisposed = false;

  /** Takes over `editor`, and frees it in `dispose()`. Nothing runs before `adapt()`. */
  constructor(engine: Engine, editor: Editor, screen: Screen, listener: PlayerListener) {
    this.editor = editor;
    this.snapshot = editor.snapshot();
    this.#engine = engine;
    this.#screen = screen;
    this.#listener = listener;
  }

  /** A player is asleep while nobody can see it. */
  get mode(): Snapshot["mode"] | "asleep" {
    return this.#areaSeen > 0 && !this.#isDisposed ? this.snapshot.mode : "asleep";
  }

  /** It `isVisible` while it is on screen, in a tab that is shown. */
  adapt(conditions: Conditions, isVisible: boolean): void {
    const [width, height] = conditions.size;
    this.#areaSeen = isVisible ? (width * height) / conditions.pixelRatio ** 2 : 0;
    this.send((editor) => editor.adapt(conditions));
  }

  /** Runs a command, and asks for the frames that show it. Throws if the command is refused. */
  send<Result>(command: (editor: Editor) => Result, isShown = false): Result | undefined {
    if (this.#isDisposed) return undefined;
    try {
      return command(this.editor);
    } catch (error) {
      const failure = diagnose(this.#engine, error);
      if (!(failure instanceof Panic)) throw failure;
      this.#listener.failed(failure);
      return undefined;
    } finally {
      if (!this.#isDisposed) this.#update(isShown);
    }
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#schedule();
    release(this.editor);
  }

  readonly #task = (deadline: number): void => this.send((editor) => editor.task(deadline));

  readonly #frame = (deadline: number, frameTime: number): void => {
    const sinceLast = frameTime - (this.#lastFrameTime ?? frameTime - FIRST_FRAME_MS);
    this.#lastFrameTime = frameTime;
    const elapsedMs = Math.min(sinceLast, LONGEST_FRAME_MS);
    const { draftRatio, roughRatio } = this.#resolution;
    const isAlone = treesInFrame() === 1;
    const { hasPicture } = this.#screen;
    const frame = (editor: Editor) =>
      this.#present(editor.frame(elapsedMs, deadline, draftRatio, roughRatio, isAlone, hasPicture));
    try {
      this.send(frame, true);
    } catch (error) {
      this.#listener.failed(error);
    }
    const lags = this.mode !== "asleep" && this.snapshot.lags;
    if (lags && hasTimeToSpare(sinceLast)) requestSpareTime(this.#task);
  };

  #present(report: FrameReport): void {
    this.#screen.present(report, this.#engine.memory);
    const onlySpins = this.snapshot.mode === "drawing" && this.snapshot.spins;
    this.#resolution.note(report.work, this.#areaSeen, treesInFrame(), onlySpins);
  }

  #update(isShown: boolean): void {
    this.snapshot = this.editor.snapshot();
    this.#schedule();
    if (this.#isNewlyStrained()) this.#listener.strained();
    if (!this.#isDisposed) this.#listener.changed(isShown && this.snapshot.mode !== "stopped");
  }

  #schedule(): void {
    const { mode } = this;
    if (mode === "planting" || mode === "rushing") requestSpareTime(this.#task);
    else if (mode !== "playing") cancelSpareTime(this.#task);
    if (mode !== "asleep" && this.snapshot.wantsFrame) {
      requestFrame(this.#frame);
    } else {
      cancelFrame(this.#frame);
      this.#lastFrameTime = undefined;
    }
  }

  /** Pictures take memory too, and one drawn during the pause must not ask again. */
  #isNewlyStrained(): boolean {
    const { ended, grown } = this.snapshot;
    if (ended || !hasOutgrownAllowance(this.#engine.memory) || grown === this.#strainedAt) {
      return false;
    }
    this.#strainedAt = grown;
    return true;
  }
}
