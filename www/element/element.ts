// <brownian-tree>: its life cycle, and the effect of its attributes and surroundings on its tree.
import { diagnose, loadEngine, loadedEngine, type Status } from "../player/engine";
import { requestSpareTime } from "../player/frame-loop";
import { raiseAllowance } from "../player/memory";
import type { Insets } from "../player/player";
import type { BrownianTreeMembers, Summary } from "./api";
import { Commands, type Point } from "./commands";
import { Controls, fullPage } from "./controls";
import { unrecordedKeys, type Values } from "./edits";
import { Interaction } from "./interaction";
import { LiveTree, type Snapshot, STRAINED, type Succession } from "./live-tree";
import { printWith } from "./print";
import { adoptEarlyValues, defineProperties, hasFlag, setFlag, settingOf } from "./properties";
import { Requests } from "./requests";
import { ScrollPosition } from "./scroll";
import { type Handling, Shadow } from "./shadow";
import { withLink } from "./snippets";
import { Surroundings, type View } from "./surroundings";
import { Turning } from "./turning";
import { warnIfUnclosed } from "./unclosed";

/** With `loop`, a finished tree stays this long and then fades. */
const REST = { delay: 2500, duration: 700 };

/** The link follows the screen once the view has stood still for this long. */
const RECORD_MS = 250;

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
    () => this.#reset(),
  );
  readonly #shadow = new Shadow(this, this.#controls, () =>
    this.#tree.problem === STRAINED ? this.play() : this.restart(),
  );
  readonly #tree: LiveTree = new LiveTree(this.#shadow.screen, {
    emit: (type, detail) => this.#emit(type, detail),
    updated: () => this.#follow(),
    changed: () => this.#refresh(),
    strained: () => {
      this.commands.endStroke();
      this.pause();
    },
  });
  /** @internal */
  readonly commands = new Commands(
    this.#shadow.screen.frame,
    () => this.#tree.player,
    (values) => this.#record(values, true),
  );
  /** @internal How the next change of attributes takes effect. */
  succession: Succession = "start";
  /** @internal Whether the tree opens on a few walkers, slowly enough to follow. */
  hasPrelude = false;
  readonly #attributes = new MutationObserver((records) => this.#notice(records));
  readonly #requests = new Requests(this, () => this.#suitPage());
  #interaction: Interaction | undefined;
  /** Given only by a page that lays controls of its own over the picture. */
  #insets: Insets | undefined;
  #connection: AbortController | undefined;
  #surroundings: Surroundings | undefined;
  #scroll: ScrollPosition | undefined;
  #rest: Animation | undefined;
  /** What was on screen at the last update, and the timer that will bring the link up to it. */
  #recording: { shown: string; timer?: ReturnType<typeof setTimeout> } = { shown: "" };
  /** The link that `ready` or `change` last gave. */
  #toldLink = "";
  #wantsMotion = false;

  constructor() {
    super();
    adoptEarlyValues(this);
    const pose = () => (this.#handling === "turn" ? this.snapshot?.pose : undefined);
    new Turning(this.#shadow.screen.stack, pose, (key, value) => this.#turn(key, value));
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
    this.#shadow.adoptStyles(view);
    this.#surroundings = new Surroundings(frame, view, signal, {
      changed: () => this.#adapt(),
      restyled: (hasSettled) =>
        (hasSettled || this.#requests.colors.isInUse) && this.#suitPage(hasSettled),
    });
    const subject = () => {
      const isAtEnd = this.snapshot?.state === "finished" || this.#hasMoment;
      const isFinal = this.#tree.player?.mode === "resting" && isAtEnd;
      return this.#tree.player && ((isFinal && frame.querySelector("canvas")) || this.link);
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
      this.#connection = this.#surroundings = undefined;
      this.#requests.forget();
      this.#tree.drop();
      this.#shadow.screen.clear();
      this.#refresh();
    });
  }

  get count(): number {
    return this.#tree.player?.status.count ?? 0;
  }

  get link(): string {
    return this.#tree.player?.simulation.link ?? this.#tree.link;
  }

  get fingerprint(): string {
    return this.#tree.player?.simulation.fingerprint ?? "";
  }

  /** @internal Undefined until the first tree, and after a panic. `update` tells of each new one. */
  get snapshot(): Snapshot | undefined {
    return this.#tree.snapshot;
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
    if (this.#tree.problem === STRAINED) raiseAllowance();
    this.#wantsMotion = true;
    this.#tree.player?.send((simulation) => simulation.play());
    this.paused = false;
  }

  pause(): void {
    this.paused = true;
  }

  restart(): void {
    if (this.#hasMoment) this.#requests.edits.set({ at: "end" });
    this.#requests.forget();
    this.succession = "restart";
    this.#apply();
  }

  step(n = 1): number {
    if (!(n >= 0)) throw new RangeError(`step(n) takes a number of particles, not ${n}.`);
    this.#notice([]);
    return this.#tree.step(Math.floor(n));
  }

  positions(): Float64Array {
    return this.#tree.player?.simulation.positions(this.count) ?? new Float64Array();
  }

  parents(): Int32Array {
    return this.#tree.player?.simulation.parents(this.count) ?? new Int32Array();
  }

  measure(): Summary | undefined {
    return this.#tree.player?.simulation.summary(this.count) as Summary | undefined;
  }

  toTree(clientX: number, clientY: number): Point {
    return this.commands.toTree({ x: clientX, y: clientY });
  }

  toClient(x: number, y: number): Point {
    return this.commands.toClient({ x, y });
  }

  /** As the play button has it: between the rounds of a loop, it is still playing. */
  get #state(): Status["state"] {
    const state = this.#tree.player?.status.state;
    if (state && !(state === "finished" && this.#loops)) return state;
    return this.paused ? "paused" : "playing";
  }

  get #hasMoment(): boolean {
    return /[&#]at=/.test(this.#tree.link);
  }

  /** Whether the reader can move the camera or paint. */
  get #isInteractive(): boolean {
    return this.#insets !== undefined || hasFlag(this, "interactive");
  }

  /** What one pointer does to the tree. */
  get #handling(): Handling {
    const status = this.#tree.isHalted ? undefined : this.#tree.player?.status;
    const isInteractive = hasFlag(this, "interactive");
    if (status?.isSolid) return isInteractive || hasFlag(this, "controls") ? "turn" : undefined;
    return status && isInteractive ? "feed" : undefined;
  }

  /** A reader's painting is never given up for another round, scroll position or shape. */
  get #isPainted(): boolean {
    return this.#requests.edits.has("feed") || Boolean(this.#tree.player?.status.isFeeding);
  }

  get #still(): boolean {
    return Boolean(this.#surroundings?.reducedMotion) && !this.#wantsMotion;
  }

  get #loops(): boolean {
    return hasFlag(this, "loop") && !hasFlag(this, "scroll") && !this.#still && !this.#isPainted;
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

  /** With `interactive` an angle is an edit, which Reset takes back; otherwise it is an attribute. */
  #turn(key: string, value: string): void {
    if (this.#interaction) {
      this.#requests.edits.set({ [key]: value });
      this.#interaction.refresh(true);
      this.#apply(true);
    } else {
      this.setAttribute(key, value);
    }
  }

  /** Takes back all that the reader has done. */
  #reset(): void {
    this.commands.record();
    this.#requests.edits.clear();
    this.succession = "regrow";
    this.#apply(true);
    this.#tellOfChange();
  }

  /** Each tree is set up in a task of its own, so that a page full of them never stalls. */
  async #applyLater(): Promise<void> {
    try {
      await loadEngine();
      requestSpareTime(this.#applyNow);
    } catch (error) {
      if (this.#connection && !this.#tree.problem) this.#tree.fail(error);
    }
  }

  readonly #applyNow = (): void => {
    if (this.#view) this.#requests.colors.read(this.#view);
    this.#apply();
  };

  /** Follows the page's colours and, once it `hasSettled`, the element's shape. */
  #suitPage(hasSettled = false): void {
    if (!this.#view || !this.#tree.link) return;
    const { colors, stretch } = this.#requests;
    const hasNewColors = colors.read(this.#view);
    const hasNewShape =
      hasSettled && hasFlag(this, "stretch") && !this.#isPainted && stretch.follow(this);
    if (!hasNewColors && !hasNewShape) return;
    this.commands.record();
    if (hasNewShape) this.succession = "regrow";
    this.#apply();
  }

  /** Acts on changes of attributes: those in `records`, and any that are yet to be reported. */
  #notice(records: MutationRecord[]): void {
    const all = [...records, ...this.#attributes.takeRecords()];
    const settings = all.flatMap(({ attributeName }) => settingOf(attributeName ?? "") ?? []);
    if (settings.length > 0) this.commands.endStroke();
    for (const name of settings) this.#requests.edits.yieldTo(name);
    if (all.length > 0) this.#apply();
  }

  /** Brings the tree into line with the attributes and the reader's edits. */
  #apply(isByReader = false): void {
    if (!this.#connection) return;
    const engine = loadedEngine();
    if (!engine) {
      void this.#applyLater();
      return;
    }
    const [{ succession }, { player, link }] = [this, this.#tree];
    this.succession = "start";
    let warnings: string[];
    try {
      const request = this.#requests.next(engine);
      if (!request) {
        this.#refresh();
        return;
      }
      warnings = this.#tree.show(engine, request, succession);
    } catch (error) {
      this.#tree.fail(diagnose(engine, error));
      return;
    }
    if (isByReader) return;
    if (!link) warnIfUnclosed(this);
    // A request to play holds through restarts and rounds, but not for other settings.
    if (player && player !== this.#tree.player && succession !== "restart") {
      this.#wantsMotion = false;
      this.#refresh();
    }
    for (const warning of warnings) console.warn(`<brownian-tree>: ${warning}`);
    this.#toldLink = this.#tree.link;
    this.#emit("ready", { link: this.#tree.link, warnings });
  }

  /** After each change of the snapshot. */
  #follow(): void {
    const { atKey, viewKey, state, isFeeding } = this.#tree.player?.status ?? {};
    const shown = [atKey, viewKey, state, isFeeding, this.#tree.link].join();
    if (shown !== this.#recording.shown && (this.#isInteractive || this.#hasMoment)) {
      clearTimeout(this.#recording.timer);
      this.#recording = { shown, timer: setTimeout(() => this.#record({}), RECORD_MS) };
    }
    if (isFeeding) this.#restBetweenRounds(false);
    this.#controls.showPlaying(this.#state === "playing");
    this.dispatchEvent(new Event("update"));
  }

  /** Brings the link up to the screen, and to any `values` that the reader has just made. */
  #record(values: Values, exactly = false): void {
    this.#notice([]);
    const { player, problem } = this.#tree;
    if (!player || (problem && !problem.remedy) || player.status.isFeeding) return;
    const edits = { ...unrecordedKeys(player, this.#isInteractive, exactly), ...values };
    this.#requests.edits.set(edits);
    if (Object.keys(edits).length > 0) this.#apply(true);
    this.#tellOfChange();
    // A listener may have written the link back, which must not end a stroke that is about to begin.
    this.#notice([]);
  }

  #tellOfChange(): void {
    if (!this.#isInteractive || this.#tree.link === this.#toldLink) return;
    this.#toldLink = this.#tree.link;
    this.#emit("change", { link: this.#toldLink });
  }

  #emit(type: string, detail: object): void {
    // A bubbling `error` would reach the page's handler for uncaught exceptions.
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type !== "error" }));
  }

  /** Passes the present state on to the shadow DOM and the player. */
  #refresh(): void {
    const tree = this.#tree;
    if (tree.problem === STRAINED && !this.paused) tree.problem = undefined;
    const page = fullPage(this.getAttribute("page"));
    this.#controls.setLink(page ? withLink(page, tree.link) : undefined);
    this.#controls.offerReset(
      ["feed", "view", "turn", "tilt"].some((key) => this.#requests.edits.has(key)),
    );
    this.#offerInteraction(this.isConnected && hasFlag(this, "interactive"));
    this.#shadow.screen.setBackground(this.snapshot?.background ?? "", this.#requests.colors.tint);
    this.#shadow.update(tree.player !== undefined, tree.problem, this.#handling);
    this.#adapt();
  }

  #adapt(): void {
    const isVisible = Boolean(this.#tree.player && this.#surroundings?.visible);
    const { isHalted, isDone, problem } = this.#tree;
    const isPaused = this.paused || isHalted;
    const followsScroll = hasFlag(this, "scroll") && !this.#still && !this.#isPainted;
    this.#watchScroll(isVisible && followsScroll);
    this.#restBetweenRounds(isVisible && !isPaused && !problem && this.#loops && isDone);
    this.#tree.player?.adapt({
      size: this.#surroundings?.size,
      insets: this.#insets,
      reveal: followsScroll ? (this.#scroll?.share ?? 0) : undefined,
      isInteractive: this.#isInteractive,
      isStretched: hasFlag(this, "stretch"),
      hasPrelude: this.hasPrelude,
      isStill: this.#still,
      isVisible,
      isPaused,
      isHalted,
    });
  }

  #offerInteraction(wanted: boolean): void {
    if (wanted) {
      const status = () => (this.#handling ? this.#tree.player?.status : undefined);
      this.#interaction ??= new Interaction(this.#shadow.screen.stack, this.commands, status);
      this.#interaction.refresh();
    } else {
      const interaction = this.#interaction;
      this.#interaction = undefined;
      interaction?.stop();
    }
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
        this.#requests.edits.clear();
        this.#requests.seeds.nextRound();
        this.restart();
      };
    }
  }
}
