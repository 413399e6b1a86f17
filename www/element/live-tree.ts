// The tree that an element shows: its player, what holds it up, and its events.
import { type Editor, type Engine, Panic, type Snapshot } from "../player/engine";
import { Player } from "../player/player";
import type { Screen } from "../player/screen";
import type { Problem } from "./shadow";

const OUT_OF_MEMORY: Problem = {
  message: "Growth stopped because memory ran out. The tree so far is kept.",
  remedy: "Restart",
};

export const STRAINED: Problem = {
  message: "More particles may be too much for this device, which would then close the page.",
  remedy: "Keep growing",
};

/** A link, keys and values in turn that override it, and the width over the height for a box. */
export type Request = [link: string, overrides: string[], aspect: number | undefined];

export interface LiveTreeListener {
  emit(type: string, detail: object): void;
  /** There is a new snapshot. */
  updated(now: Snapshot): void;
  /** Other settings have started another tree. */
  replaced(): void;
  /** The player, the link, the problem or `isDone` has changed. */
  changed(): void;
  /** Growth must pause, since more may be too much for this device. */
  strained(): void;
}

export class LiveTree {
  player: Player | undefined;
  problem: Problem | undefined;
  /** Whether `done` has been told, with no growth since. */
  isDone = false;
  readonly #screen: Screen;
  readonly #listener: LiveTreeListener;
  /** An editor is lost with a panic, and freed with its element. The next one goes on from these. */
  #last: { request: Request; link: string } | undefined;
  #revision: Snapshot["revision"] | undefined;
  #toldCount = 0;

  constructor(screen: Screen, listener: LiveTreeListener) {
    this.#screen = screen;
    this.#listener = listener;
  }

  get snapshot(): Snapshot | undefined {
    return this.player?.snapshot;
  }

  get link(): string {
    if (this.player && this.#last) this.#last.link = this.player.editor.link();
    return this.#last?.link ?? "";
  }

  /** Whether a problem holds it up. A tree that ran out of memory can still be replayed. */
  get isHalted(): boolean {
    return this.problem !== undefined && this.problem !== OUT_OF_MEMORY;
  }

  /**
   * Passes the author's settings on, and returns whether that is news. A new editor starts with the
   * element's pause. Throws if they are wrong.
   */
  request(engine: Engine, request: Request, touched: string[], isPaused: boolean): boolean {
    const isMended = !this.player || (this.problem !== undefined && !this.problem.remedy);
    const player = this.player ?? this.#start(engine, request, isPaused);
    const isChanged = player.send((editor) => editor.request(...request, touched));
    this.#last = { request, link: this.link };
    if (isMended) this.problem = undefined;
    return this.player !== undefined && (isChanged || isMended);
  }

  /** Sends a command that grows a tree from its roots, with all its events to come again. */
  startOver(command: (editor: Editor) => void): void {
    this.#forgetTree();
    this.player?.send(command);
  }

  step(particles: number): number {
    if (this.isHalted) return 0;
    const added = this.player?.send((editor) => editor.step(particles), true) ?? 0;
    this.#tellOfEnd();
    return added;
  }

  fail(error: unknown, isRestartable = false): void {
    const hasPanicked = error instanceof Panic;
    if (hasPanicked) this.#dispose();
    const message = error instanceof Error ? error.message : String(error);
    this.#report({ message, remedy: isRestartable || hasPanicked ? "Restart" : undefined });
  }

  /** Frees the tree, and keeps its link. */
  drop(): void {
    if (this.#last) this.#last.link = this.link;
    this.#dispose();
  }

  #dispose(): void {
    this.player?.dispose();
    this.player = undefined;
    this.#revision = undefined;
    this.#forgetTree();
  }

  #forgetTree(): void {
    this.problem = undefined;
    this.isDone = false;
    this.#toldCount = 0;
  }

  #start(engine: Engine, request: Request, isPaused: boolean): Player {
    const editor = new engine.Editor(...(this.#last?.request ?? request));
    if (this.#last) editor.resume(this.#last.link);
    if (isPaused) editor.pause();
    this.#last ??= { request, link: "" };
    this.problem = undefined;
    this.player = new Player(engine, editor, this.#screen, {
      changed: (isShown) => this.#tell(isShown),
      strained: () => {
        this.#listener.strained();
        this.problem = STRAINED;
        this.#listener.changed();
        this.#listener.emit("strain", { count: this.snapshot?.count });
      },
      failed: (error) => this.fail(error, true),
    });
    return this.player;
  }

  #tell(isShown: boolean): void {
    const now = this.snapshot;
    if (!now) return;
    const before = this.#revision;
    this.#revision = now.revision;
    this.isDone &&= now.ended !== undefined;
    if (before && before.trees !== now.revision.trees) {
      this.#forgetTree();
      this.#listener.replaced();
    }
    const hasPassed = this.problem?.remedy && !lasts(this.problem, now);
    if (hasPassed) this.problem = undefined;
    this.#listener.updated(now);
    if (hasPassed || before?.links !== now.revision.links) this.#listener.changed();
    if (isShown && now.count !== this.#toldCount) {
      this.#toldCount = now.count;
      this.#listener.emit("progress", { count: now.count, particles: now.particles });
    }
    // A tree that spins never comes to rest.
    if (isShown && (now.mode === "resting" || now.state === "playing")) this.#tellOfEnd();
  }

  #tellOfEnd(): void {
    const { count, grown, ended, isFeeding } = this.snapshot ?? {};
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

/** Whether a lack of memory, present or feared, still holds the tree up. */
function lasts(problem: Problem, { state, ended }: Snapshot): boolean {
  return problem === STRAINED ? state !== "playing" : ended === "memory";
}
