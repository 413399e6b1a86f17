// The tree that an element shows: its player, which other settings may replace, and its events.
import { type Engine, Panic, type Simulation, type Status } from "../player/engine";
import { Player } from "../player/player";
import type { Screen } from "../player/screen";
import type { Request } from "./requests";
import type { Problem } from "./shadow";

const OUT_OF_MEMORY: Problem = {
  message: "Growth stopped because memory ran out. The tree so far is kept.",
  remedy: "Restart",
};

export const STRAINED: Problem = {
  message: "More particles may be too much for this device, which would then close the page.",
  remedy: "Keep growing",
};

/** All that there is to know of the tree on show. */
export interface Snapshot extends Status {
  /** Whether growth is paused because this device may not survive more. */
  isStrained: boolean;
  /** The CSS colour behind the tree. */
  background: string;
}

/**
 * What becomes of the tree on show when settings give another: the new one starts from its roots, or
 * is grown to the same place. With `restart`, even the same tree starts again.
 */
export type Succession = "start" | "regrow" | "restart";

export interface LiveTreeListener {
  emit(type: string, detail: object): void;
  /** The snapshot may have changed. */
  updated(): void;
  /** The player, the link, the problem or `isDone` has changed. */
  changed(): void;
  /** Growth must pause, since more may be too much for this device. */
  strained(): void;
}

export class LiveTree {
  player: Player | undefined;
  problem: Problem | undefined;
  /** As of the last settings that were taken. It outlives the player. */
  link = "";
  /** Whether `done` has been told, with no growth since. */
  isDone = false;
  readonly #screen: Screen;
  readonly #listener: LiveTreeListener;
  #background = "";
  #toldCount = 0;

  constructor(screen: Screen, listener: LiveTreeListener) {
    this.#screen = screen;
    this.#listener = listener;
  }

  get snapshot(): Snapshot | undefined {
    if (!this.player) return undefined;
    const { status, mode } = this.player;
    // Short of a panic, only a lack of memory to draw stops a player, and that is an ending.
    const ending = mode === "stopped" && ({ state: "finished", ended: "memory" } as const);
    const isStrained = this.problem === STRAINED;
    return { ...status, ...ending, background: this.#background, isStrained };
  }

  /** Whether a problem holds it up. A tree that ran out of memory can still be replayed. */
  get isHalted(): boolean {
    return this.problem !== undefined && this.problem !== OUT_OF_MEMORY;
  }

  /** Takes settings that are known to be sound, and gives their warnings. */
  show(engine: Engine, request: Request, succession: Succession): string[] {
    const takes = (simulation: Simulation): boolean => {
      if (succession === "regrow") simulation.regrow(...request);
      return simulation.update(...request);
    };
    const kept = succession !== "restart" && this.player?.send(takes) ? this.player : undefined;
    const { link, warnings, background } = (kept ?? this.#start(engine, request)).simulation;
    // Another look mends no lack of memory.
    if (!kept || succession === "regrow" || !this.problem?.remedy) this.problem = undefined;
    [this.link, this.#background] = [link, background];
    this.#listener.changed();
    return warnings;
  }

  step(particles: number): number {
    if (this.isHalted) return 0;
    const added = this.player?.send((simulation) => simulation.skip(particles), true) ?? 0;
    this.#tellOfEnd();
    return added;
  }

  fail(error: unknown, isRestartable = false): void {
    const hasPanicked = error instanceof Panic;
    if (hasPanicked) this.drop();
    const message = error instanceof Error ? error.message : String(error);
    this.#report({ message, remedy: isRestartable || hasPanicked ? "Restart" : undefined });
  }

  drop(): void {
    this.player?.dispose();
    [this.player, this.problem, this.isDone, this.#toldCount] = [undefined, undefined, false, 0];
  }

  #start(engine: Engine, request: Request): Player {
    // The old tree makes room first.
    this.drop();
    this.player = new Player(engine, new engine.Simulation(...request), this.#screen, {
      changed: (isShown) => this.#tell(isShown),
      strained: () => {
        this.#listener.strained();
        this.problem = STRAINED;
        this.#listener.changed();
        this.#listener.emit("strain", { count: this.player?.status.count });
      },
      failed: (error) => this.fail(error, true),
    });
    return this.player;
  }

  #tell(isShown: boolean): void {
    if (!this.player) return;
    const { count, particles, ended, mode, state } = this.player.status;
    this.isDone &&= ended !== undefined;
    this.#listener.updated();
    if (isShown && count !== this.#toldCount) {
      this.#toldCount = count;
      this.#listener.emit("progress", { count, particles });
    }
    // A tree that spins never comes to rest.
    if (isShown && (mode === "resting" || state === "playing")) this.#tellOfEnd();
  }

  #tellOfEnd(): void {
    const { count, grown, ended, isFeeding } = this.player?.status ?? {};
    if (this.isDone || !ended || count !== grown || isFeeding) return;
    this.isDone = true;
    if (ended === "memory") this.#report(OUT_OF_MEMORY);
    else this.#listener.changed();
    this.#listener.emit("done", { count, ended });
  }

  #report(problem: Problem): void {
    this.problem = problem;
    this.#listener.changed();
    this.#listener.emit("error", { message: problem.message });
  }
}
