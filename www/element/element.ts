// <brownian-tree>: its life cycle, and its attributes' effect on a player.
import { diagnose, type Engine, loadEngine, loadedEngine, Panic } from "../player/engine";
import { requestSpareTime } from "../player/frame-loop";
import { raiseAllowance } from "../player/memory";
import { Player } from "../player/player";
import type { BrownianTreeMembers } from "./api";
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

const players = new WeakMap<Element, Player>();

/** For the page around the element; no part of the package's interface. It changes at `ready`. */
export function playerOf(element: Element): Player | undefined {
  return players.get(element);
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
  readonly #turning = new Turning(this, this.#shadow.screen.stack);
  readonly #attributes = new MutationObserver(() => this.#apply());
  readonly #seeds = new Seeds();
  #connection: AbortController | undefined;
  #surroundings: Surroundings | undefined;
  #scroll: ScrollPosition | undefined;
  #rest: Animation | undefined;
  #problem: Problem | undefined;
  /** The attributes last acted on, as JSON. Without it, the next `#apply` acts whatever they are. */
  #applied: string | undefined;
  #link = "";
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
    const subject = () => playerOf(this) && (playerOf(this)?.finishedCanvas ?? this.#link);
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
    return playerOf(this)?.count ?? 0;
  }

  get link(): string {
    return this.#link;
  }

  get fingerprint(): string {
    return playerOf(this)?.simulation.fingerprint ?? "";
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
    return this.#problem ? 0 : (playerOf(this)?.step(Math.floor(n)) ?? 0);
  }

  get #playing(): boolean {
    return !this.paused && !this.#isOver;
  }

  /** Whether nothing more would move, even if it were not paused. */
  get #isOver(): boolean {
    const player = playerOf(this);
    return Boolean(player?.finished) && !this.#loops && !(player?.simulation.spins && !this.#still);
  }

  get #still(): boolean {
    return Boolean(this.#surroundings?.reducedMotion) && !this.#wantsMotion;
  }

  get #loops(): boolean {
    return hasFlag(this, "loop") && !hasFlag(this, "scroll") && !this.#still;
  }

  #toggle(): void {
    if (this.#playing) this.pause();
    else if (this.#isOver) this.#replay();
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
    if (!this.#link) warnIfUnclosed(this);
    this.#link = link;
    this.#problem = undefined;
    this.#shadow.screen.setBackground(background);
    this.#refresh();
    for (const warning of warnings) console.warn(`<brownian-tree>: ${warning}`);
    this.#emit("ready", { link, warnings });
  }

  #playerFor(engine: Engine, request: Request): Player {
    const current = playerOf(this);
    if (!this.#needsNewTree && current?.update(...request)) return current;
    // The settings are known to be sound, so the old tree can make room first.
    this.#dropPlayer();
    // A request to play holds through restarts and rounds, but not for other settings.
    if (current && !this.#needsNewTree) this.#wantsMotion = false;
    this.#needsNewTree = false;
    const player = new Player(engine, new engine.Simulation(...request), this.#shadow.screen, {
      progress: (count, particles) => this.#emit("progress", { count, particles }),
      done: (count, ended) => {
        if (ended === "memory") this.#report({ message: OUT_OF_MEMORY, remedy: "Restart" });
        this.#refresh();
        this.#emit("done", { count, ended });
      },
      strained: () => {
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
    players.set(this, player);
    return player;
  }

  #dropPlayer(): void {
    this.#turning.offer(undefined);
    playerOf(this)?.dispose();
    players.delete(this);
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
    this.#controls.update(this.#playing, page && withLink(page, this.#link));
    const simulation = hasFlag(this, "controls") ? playerOf(this)?.simulation : undefined;
    this.#turning.offer(!this.#problem && simulation?.dimensions === 3 ? simulation : undefined);
    this.#shadow.update(players.has(this), this.#problem);
    this.#adapt();
  }

  #adapt(): void {
    const player = playerOf(this);
    const visible = Boolean(player && this.#surroundings?.visible);
    const paused = this.paused || this.#problem !== undefined;
    const followsScroll = hasFlag(this, "scroll") && !this.#still;
    this.#watchScroll(visible && followsScroll);
    this.#restBetweenRounds(visible && !paused && this.#loops && Boolean(player?.finished));
    const reveal = followsScroll ? (this.#scroll?.share ?? 0) : undefined;
    player?.adapt({ size: this.#surroundings?.size, visible, paused, still: this.#still, reveal });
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
