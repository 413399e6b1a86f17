// <brownian-tree>: its life cycle, and its attributes' effect on a player.
import {
  diagnose,
  type Engine,
  loadEngine,
  loadedEngine,
  Panic,
  type Simulation,
  type Status,
} from "../player/engine";
import { requestSpareTime } from "../player/frame-loop";
import { raiseAllowance } from "../player/memory";
import { type Insets, Player } from "../player/player";
import type { BrownianTreeMembers } from "./api";
import { Commands } from "./commands";
import { Controls, fullPage } from "./controls";
import { printWith } from "./print";
import { adoptEarlyValues, defineProperties, hasFlag, setFlag } from "./properties";
import { type Request, readAttributes, Seeds } from "./request";
import { ScrollPosition } from "./scroll";
import { type Problem, Shadow } from "./shadow";
import { withLink } from "./snippets";
import { Surroundings, type View } from "./surroundings";
import { Turning } from "./turning";
import { warnIfUnclosed } from "./unclosed";

/** With `loop`, a finished tree stays this long and then fades. */
const REST = { delay: 2500, duration: 700 };

const OUT_OF_MEMORY = "Growth stopped because memory ran out. The tree so far is kept.";

const STRAINED: Problem = {
  message: "More particles may be too much for this device, which would then close the page.",
  remedy: "Keep growing",
};

/** @internal All that there is to know of the tree on show. The `update` event tells of a new one. */
export interface Snapshot extends Status {
  /** Whether growth is paused because this device may not survive more. */
  isStrained: boolean;
  /** The CSS colour behind the tree. */
  background: string;
}

// A server has no HTMLElement, and never makes an instance.
const Base = globalThis.HTMLElement ?? Object;

/** See api.ts for what each public member promises. */
export class TreeElement extends Base implements BrownianTreeMembers {
  static {
    defineProperties(TreeElement.prototype);
  }

  readonly #controls = new Controls(
    () => this.#toggle(),
    () => this.#replay(),
  );
  readonly #shadow = new Shadow(this, this.#controls, () =>
    this.#problem === STRAINED ? this.play() : this.restart(),
  );
  readonly #turning = new Turning(this, this.#shadow.screen.stack, () => {
    const status = hasFlag(this, "controls") && !this.#problem ? this.#player?.status : undefined;
    return status?.isSolid ? status.pose : undefined;
  });
  /** @internal */
  readonly commands = new Commands(
    this.#shadow.screen.frame,
    () => this.#player,
    () => this.#emit("change", { link: this.link }),
  );
  /** @internal Whether another tree is grown to the place of the last, in its view. */
  keepsPlace = false;
  readonly #attributes = new MutationObserver(() => this.#apply());
  readonly #seeds = new Seeds();
  #player: Player | undefined;
  /** What `progress` and `done` have told of it. */
  #told = { count: 0, isDone: false };
  /** Given only by a page that lays controls of its own over the picture. */
  #insets: Insets | undefined;
  #connection: AbortController | undefined;
  #surroundings: Surroundings | undefined;
  #scroll: ScrollPosition | undefined;
  #rest: Animation | undefined;
  #problem: Problem | undefined;
  /** The attributes last acted on, as JSON. Without it, the next `#apply` acts whatever they are. */
  #applied: string | undefined;
  /** As of the last `ready`. A link outlives its player. */
  #ready = { link: "", background: "" };
  #needsNewTree = false;
  #wantsMotion = false;

  constructor() {
    super();
    adoptEarlyValues(this);
  }

  get #view(): View | null {
    return this.ownerDocument.defaultView;
  }

  connectedCallback(): void {
    const view = this.#view;
    if (!view) return;
    // After a move, the tree is the same but its surroundings may be those of another document.
    this.#connection?.abort();
    this.#watchScroll(false);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const { frame } = this.#shadow.screen;
    this.#shadow.dress(view);
    this.#surroundings = new Surroundings(frame, view, signal, () => this.#adapt());
    const subject = () => {
      const isFinal = this.#player?.mode === "resting" && this.snapshot?.state === "finished";
      return this.#player && ((isFinal && frame.querySelector("canvas")) || this.link);
    };
    printWith(
      view,
      { box: frame, subject, setStill: (still) => this.#shadow.setStill(still) },
      signal,
    );
    this.#attributes.observe(this, { attributes: true });
    this.#refresh();
    void this.#applyLater();
  }

  disconnectedCallback(): void {
    // A move is a removal and then an insertion, and must keep the tree.
    queueMicrotask(() => {
      if (this.isConnected && this.#view) return;
      this.#connection?.abort();
      this.#attributes.disconnect();
      this.#connection = this.#surroundings = this.#applied = this.#problem = undefined;
      this.#dropPlayer();
      this.#shadow.screen.clear();
      this.#refresh();
    });
  }

  get count(): number {
    return this.#player?.status.count ?? 0;
  }

  get link(): string {
    return this.#player?.simulation.link ?? this.#ready.link;
  }

  get fingerprint(): string {
    return this.#player?.simulation.fingerprint ?? "";
  }

  /** @internal Undefined until the first tree, and after the engine has failed. */
  get snapshot(): Snapshot | undefined {
    if (!this.#player) return undefined;
    const { status, mode } = this.#player;
    // Short of a panic, only a lack of memory to draw stops a player, and that is an ending.
    const ending = mode === "stopped" && ({ state: "finished", ended: "memory" } as const);
    const { background } = this.#ready;
    return { ...status, ...ending, background, isStrained: this.#problem === STRAINED };
  }

  /** @internal Keeps a fitted tree clear of the page's controls, and ready to be scrubbed. */
  setInsets(insets: Insets): void {
    this.#insets = insets;
    this.#adapt();
  }

  get paused(): boolean {
    return hasFlag(this, "paused");
  }

  set paused(paused: boolean) {
    setFlag(this, "paused", paused);
    this.#refresh();
  }

  play(): void {
    if (this.#problem === STRAINED) raiseAllowance();
    this.#wantsMotion = true;
    this.#player?.send((simulation) => simulation.play());
    this.paused = false;
  }

  pause(): void {
    this.paused = true;
  }

  restart(): void {
    this.#applied = undefined;
    this.#needsNewTree = true;
    this.#apply();
  }

  step(n = 1): number {
    if (!(n >= 0)) throw new RangeError(`step(n) takes a number of particles, not ${n}.`);
    if (this.#attributes.takeRecords().length > 0) this.#apply();
    if (this.#problem) return 0;
    const added = this.#player?.send((simulation) => simulation.skip(Math.floor(n)), true) ?? 0;
    this.#tellOfEnd();
    return added;
  }

  /** As the play button has it: between the rounds of a loop, it is still playing. */
  get #state(): Status["state"] {
    const state = this.#player?.status.state;
    return state && !(state === "finished" && this.#loops)
      ? state
      : this.paused
        ? "paused"
        : "playing";
  }

  get #still(): boolean {
    return Boolean(this.#surroundings?.reducedMotion) && !this.#wantsMotion;
  }

  get #loops(): boolean {
    return hasFlag(this, "loop") && !hasFlag(this, "scroll") && !this.#still;
  }

  #toggle(): void {
    if (this.#state === "playing") this.pause();
    else if (this.#state === "finished") this.#replay();
    else this.play();
  }

  #replay(): void {
    this.restart();
    this.play();
  }

  /** Each tree is set up in a task of its own, so that a page full of them never stalls. */
  async #applyLater(): Promise<void> {
    try {
      await loadEngine();
      requestSpareTime(this.#applyNow);
    } catch (error) {
      if (this.#connection && !this.#problem) this.#fail(error);
    }
  }

  readonly #applyNow = (): void => this.#apply();

  /** Brings the tree into line with the attributes. */
  #apply(): void {
    if (!this.#connection) return;
    const engine = loadedEngine();
    if (!engine) {
      void this.#applyLater();
      return;
    }
    const request = readAttributes(this);
    const before = this.#applied;
    this.#applied = JSON.stringify(request);
    if (this.#applied === before) this.#refresh();
    else this.#show(engine, request);
  }

  #show(engine: Engine, request: Request): void {
    let player: Player;
    try {
      player = this.#playerFor(engine, this.#seeds.pin(engine, request));
    } catch (error) {
      this.#fail(diagnose(engine, error));
      return;
    }
    const { link, warnings, background } = player.simulation;
    if (!this.#ready.link) warnIfUnclosed(this);
    this.#ready = { link, background };
    this.#problem = undefined;
    this.#shadow.screen.setBackground(background);
    this.#refresh();
    for (const warning of warnings) console.warn(`<brownian-tree>: ${warning}`);
    this.#emit("ready", { link, warnings });
  }

  #playerFor(engine: Engine, request: Request): Player {
    const current = this.#player;
    const takes = (simulation: Simulation): boolean => {
      if (this.keepsPlace) simulation.regrow(...request);
      return simulation.update(...request);
    };
    if (!this.#needsNewTree && current?.send(takes)) return current;
    // The settings are known to be sound, so the old tree can make room first.
    this.#dropPlayer();
    // A request to play holds through restarts and rounds, but not for other settings.
    if (current && !this.#needsNewTree) this.#wantsMotion = false;
    this.#needsNewTree = false;
    this.#told = { count: 0, isDone: false };
    this.#player = new Player(engine, new engine.Simulation(...request), this.#shadow.screen, {
      changed: (isShown) => this.#tell(isShown),
      strained: () => {
        this.commands.endStroke();
        this.pause();
        this.#problem = STRAINED;
        this.#refresh();
        this.#emit("strain", { count: this.count });
      },
      failed: (error) => {
        this.#needsNewTree = true;
        this.#fail(error, true);
      },
    });
    return this.#player;
  }

  #tell(isShown: boolean): void {
    const [player, told] = [this.#player, this.#told];
    if (!player) return;
    const { count, particles, ended, mode, state } = player.status;
    told.isDone &&= ended !== undefined;
    this.#controls.showPlaying(this.#state === "playing");
    this.dispatchEvent(new Event("update"));
    if (isShown && count !== told.count) {
      told.count = count;
      this.#emit("progress", { count, particles });
    }
    // A tree that spins never comes to rest.
    if (isShown && (mode === "resting" || state === "playing")) this.#tellOfEnd();
  }

  #tellOfEnd(): void {
    const { count, grown, ended, isFeeding } = this.#player?.status ?? {};
    if (this.#told.isDone || !ended || count !== grown || isFeeding) return;
    this.#told.isDone = true;
    if (ended === "memory") this.#report({ message: OUT_OF_MEMORY, remedy: "Restart" });
    this.#refresh();
    this.#emit("done", { count, ended });
  }

  #dropPlayer(): void {
    this.#player?.dispose();
    this.#player = undefined;
  }

  #fail(error: unknown, restartable = false): void {
    const panicked = error instanceof Panic;
    if (panicked) this.#dropPlayer();
    const message = error instanceof Error ? error.message : String(error);
    this.#report({ message, remedy: restartable || panicked ? "Restart" : undefined });
  }

  #report(problem: Problem): void {
    this.#problem = problem;
    this.#refresh();
    this.#emit("error", { message: problem.message });
  }

  #emit(type: string, detail: object): void {
    // A bubbling `error` would reach the page's handler for uncaught exceptions.
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type !== "error" }));
  }

  /** Passes the present state on to the shadow DOM and the player. */
  #refresh(): void {
    if (this.#problem === STRAINED && !this.paused) this.#problem = undefined;
    const page = fullPage(this.getAttribute("page"));
    this.#controls.setLink(page ? withLink(page, this.#ready.link) : undefined);
    this.#turning.refresh();
    this.#shadow.update(this.#player !== undefined, this.#problem);
    this.#adapt();
  }

  #adapt(): void {
    const isVisible = Boolean(this.#player && this.#surroundings?.visible);
    const isHalted = this.#problem !== undefined;
    const isPaused = this.paused || isHalted;
    const followsScroll = hasFlag(this, "scroll") && !this.#still;
    this.#watchScroll(isVisible && followsScroll);
    this.#restBetweenRounds(isVisible && !isPaused && this.#loops && this.#told.isDone);
    this.#player?.adapt({
      size: this.#surroundings?.size,
      insets: this.#insets,
      reveal: followsScroll ? (this.#scroll?.share ?? 0) : undefined,
      isInteractive: this.#insets !== undefined,
      isStill: this.#still,
      isVisible,
      isPaused,
      isHalted,
    });
  }

  #watchScroll(wanted: boolean): void {
    if (wanted && this.#view) {
      this.#scroll ??= new ScrollPosition(this, this.#view, () => this.#adapt());
    } else {
      this.#scroll?.stop();
      this.#scroll = undefined;
    }
  }

  #restBetweenRounds(wanted: boolean): void {
    if (!wanted) {
      this.#rest?.cancel();
      this.#rest = undefined;
    } else if (!this.#rest) {
      this.#rest = this.#shadow.screen.stack.animate({ opacity: [1, 0] }, REST);
      this.#rest.onfinish = () => {
        this.#shadow.screen.clear();
        this.#seeds.nextRound();
        this.restart();
      };
    }
  }
}
