// <brownian-tree>: its life cycle. It passes attributes, surroundings and gestures on to its editor.
import { diagnose, type Editor, loadEngine, loadedEngine, type Snapshot } from "../player/engine";
import { requestSpareTime } from "../player/frame-loop";
import { raiseAllowance } from "../player/memory";
import type { BrownianTreeMembers, Summary } from "./api";
import { Changes } from "./changes";
import { PageColors } from "./colors";
import { Commands, type Point } from "./commands";
import { Controls, fullPage } from "./controls";
import { keepDrags } from "./drags";
import { Interaction } from "./interaction";
import { LiveTree, type Request, STRAINED } from "./live-tree";
import { Loop } from "./loop";
import { type Figure, printWith } from "./print";
import {
  adoptEarlyValues,
  defineProperties,
  hasFlag,
  overridesOf,
  setFlag,
  settingOf,
} from "./properties";
import { Scroll } from "./scroll";
import { type Handling, Shadow } from "./shadow";
import { withLink } from "./snippets";
import { Stretch } from "./stretch";
import { type Situation, Surroundings, type View } from "./surroundings";
import { Turning } from "./turning";
import { warnIfUnclosed } from "./unclosed";

type Insets = [top: number, right: number, bottom: number, left: number];

// A server has no HTMLElement, and never makes an instance.
const Base = globalThis.HTMLElement ?? Object;

/** See api.ts for what each public member promises. */
export class TreeElement extends Base implements BrownianTreeMembers {
  /** The others are observed together, so that several changes in a row make one tree. */
  static observedAttributes = ["paused"];

  static {
    defineProperties(TreeElement.prototype);
  }

  readonly #controls = new Controls(
    () => this.#toggle(),
    () => this.#replay(),
    () => this.#reset(),
  );
  readonly #shadow = new Shadow(this, this.#controls, () =>
    this.isStrained ? this.play() : this.restart(),
  );
  readonly #tree: LiveTree = new LiveTree(this.#shadow.screen, {
    emit: (type, detail) => this.#emit(type, detail),
    updated: (snapshot) => this.#follow(snapshot),
    replaced: () => {
      this.#wantsMotion = false;
    },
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
    () => this.#tellOfChange(),
  );
  readonly #attributes = new MutationObserver((records) => this.#notice(records));
  readonly #changes = new Changes(() => this.#tellOfChange());
  readonly #colors = new PageColors(this, () => this.#suitPage());
  readonly #stretch = new Stretch(this, this.#tree);
  readonly #scroll = new Scroll(this, this.#tree, () => this.#adapt());
  readonly #loop = new Loop(this, this.#tree, this.#shadow.screen, () =>
    this.#request([], (editor) => editor.nextRound()),
  );
  #interaction: Interaction | undefined;
  /** Given only by a page that lays controls of its own over the picture. */
  #insets: Insets | undefined;
  #connection: AbortController | undefined;
  #surroundings: Surroundings | undefined;
  /** A request to play holds through restarts and rounds, but not for other settings. */
  #wantsMotion = false;

  constructor() {
    super();
    adoptEarlyValues(this);
    const { screen } = this.#shadow;
    screen.onWiped = () => this.#adapt();
    new Turning(screen.stack, this.commands, () => this.#handling === "turn");
    keepDrags(this);
  }

  connectedCallback(): void {
    const view = this.#view;
    if (!view) return;
    // After a move, the tree is the same but its surroundings may be those of another document.
    this.#connection?.abort();
    this.#scroll.stop();
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    this.#shadow.adoptStyles(view);
    this.#surroundings = new Surroundings(this.#shadow.screen.frame, view, signal, {
      changed: () => this.#adapt(),
      restyled: (hasSettled) => (hasSettled || this.#colors.isInUse) && this.#suitPage(hasSettled),
    });
    printWith(view, this.#figure(), signal);
    this.#attributes.observe(this, { attributes: true });
    this.#refresh();
    void this.#requestLater();
  }

  disconnectedCallback(): void {
    // A move is a removal and then an insertion, and must keep the tree.
    queueMicrotask(() => {
      if (this.isConnected && this.#view) return;
      this.#connection?.abort();
      this.#attributes.disconnect();
      this.#connection = this.#surroundings = undefined;
      this.#changes.stop();
      this.#tree.drop();
      this.#shadow.screen.clear();
      this.#refresh();
    });
  }

  attributeChangedCallback(): void {
    const isPaused = hasFlag(this, "paused");
    if (isPaused === this.snapshot?.hasPause) return;
    this.commands.send((editor) => (isPaused ? editor.pause() : editor.play()));
  }

  get count(): number {
    return this.snapshot?.count ?? 0;
  }

  get link(): string {
    return this.#tree.link;
  }

  get fingerprint(): string {
    return this.commands.editor?.fingerprint() ?? "";
  }

  /** The reader's pause is no attribute, or a page that morphs its HTML would undo it. */
  get paused(): boolean {
    return this.snapshot?.hasPause ?? hasFlag(this, "paused");
  }

  set paused(paused: boolean) {
    setFlag(this, "paused", paused);
    this.attributeChangedCallback();
  }

  play(): void {
    this.playOn();
    this.paused = false;
  }

  pause(): void {
    this.paused = true;
  }

  restart(): void {
    this.#request(this.#touchedIn([]), (editor) => editor.restart());
  }

  step(n = 1): number {
    if (!(n >= 0)) throw new RangeError(`step(n) takes a number of particles, not ${n}.`);
    this.#notice([]);
    return this.#tree.step(Math.floor(n));
  }

  positions(): Float64Array {
    return this.commands.editor?.positions(this.count) ?? new Float64Array();
  }

  parents(): Int32Array {
    return this.commands.editor?.parents(this.count) ?? new Int32Array();
  }

  measure(): Summary | undefined {
    return this.commands.editor?.summary(this.count) as Summary | undefined;
  }

  toTree(clientX: number, clientY: number): Point {
    return this.commands.toTree({ x: clientX, y: clientY });
  }

  toClient(x: number, y: number): Point {
    return this.commands.toClient({ x, y });
  }

  /** @internal Undefined until the first tree, and after a panic. `update` tells of each new one. */
  get snapshot(): Snapshot | undefined {
    return this.#tree.snapshot;
  }

  /** @internal Whether growth is paused because this device may not survive more. */
  get isStrained(): boolean {
    return this.#tree.problem === STRAINED;
  }

  /** @internal Keeps a fitted tree clear of the page's controls, and ready to be scrubbed. */
  setInsets(insets: Insets): void {
    this.#insets = insets;
    this.#adapt();
  }

  /** @internal `play()` for a reader, who leaves the attributes as they are. */
  playOn(): void {
    if (this.isStrained) raiseAllowance();
    this.#wantsMotion = true;
    this.#adapt();
    this.commands.send((editor) => editor.play());
  }

  get #view(): View | null {
    return this.ownerDocument.defaultView;
  }

  get #situation(): Situation {
    return {
      isVisible: Boolean(this.#tree.player && this.#surroundings?.visible),
      isStill: Boolean(this.#surroundings?.reducedMotion) && !this.#wantsMotion,
    };
  }

  /** As the play button has it: between the rounds of a loop, it is still playing. */
  get #state(): Snapshot["state"] {
    const state = this.snapshot?.state;
    if (state && !(state === "finished" && this.#loop.isOn(this.#situation))) return state;
    return this.paused ? "paused" : "playing";
  }

  /** Whether the reader can move the camera or paint. */
  get #isInteractive(): boolean {
    return this.#insets !== undefined || hasFlag(this, "interactive");
  }

  /** What one pointer does to the tree. */
  get #handling(): Handling {
    const snapshot = this.#tree.isHalted ? undefined : this.snapshot;
    const isInteractive = hasFlag(this, "interactive");
    if (snapshot?.isSolid) return isInteractive || hasFlag(this, "controls") ? "turn" : undefined;
    return snapshot && isInteractive ? "feed" : undefined;
  }

  #toggle(): void {
    if (this.#state === "playing") this.commands.send((editor) => editor.pause());
    else if (this.#state === "finished") this.#replay();
    else this.playOn();
  }

  #replay(): void {
    this.restart();
    this.playOn();
  }

  #reset(): void {
    this.#tellOfChange();
    this.commands.send((editor) => editor.reset());
    this.#tellOfChange();
  }

  #figure(): Figure {
    const { frame } = this.#shadow.screen;
    const subject = () => {
      if (!this.snapshot) return undefined;
      const { state, atKey } = this.snapshot;
      // A moment is printed as it is shown.
      const goal = atKey === "end" ? Number.POSITIVE_INFINITY : Number(atKey);
      const isThere =
        this.#tree.player?.mode === "resting" && (state === "finished" || atKey !== "end");
      return (isThere && frame.querySelector("canvas")) || { link: this.link, goal };
    };
    return { box: frame, subject, setStill: (still) => this.#shadow.setStill(still) };
  }

  /** Each tree is set up in a task of its own, so that a page full of them never stalls. */
  async #requestLater(): Promise<void> {
    try {
      await loadEngine();
      requestSpareTime(this.#setUp);
    } catch (error) {
      if (this.#connection && !this.#tree.problem) this.#tree.fail(error);
    }
  }

  readonly #setUp = (): void => {
    const view = this.#view;
    if (view) {
      this.#shadow.noticeReset(view);
      this.#colors.read(view);
    }
    this.#request([]);
  };

  /** Follows the page's colours and, once it `hasSettled`, the element's shape. */
  #suitPage(hasSettled = false): void {
    if (!this.#view || !this.#tree.player) return;
    this.#shadow.noticeReset(this.#view);
    const hasNewColors = this.#colors.read(this.#view);
    const hasNewShape = hasSettled && this.#stretch.follow();
    if (!hasNewColors && !hasNewShape) return;
    this.commands.endStroke();
    this.#request([]);
  }

  /** The settings that were set, in `records` and in any changes that are yet to be reported. */
  #touchedIn(records: MutationRecord[]): string[] {
    const all = [...records, ...this.#attributes.takeRecords()];
    return all.flatMap(({ attributeName }) => settingOf(attributeName ?? "") ?? []);
  }

  #notice(records: MutationRecord[]): void {
    const all = [...records, ...this.#attributes.takeRecords()];
    if (all.length === 0) return;
    const touched = this.#touchedIn(all);
    // Wrong settings are reported once, and not again for each other attribute.
    if (touched.length === 0 && this.#tree.problem) this.#refresh();
    else this.#request(touched);
  }

  /** Passes the attributes on to the editor, and then perhaps a command to `startOver`. */
  #request(touched: string[], startOver?: (editor: Editor) => void): void {
    if (!this.#connection) return;
    const engine = loadedEngine();
    if (!engine) {
      void this.#requestLater();
      return;
    }
    if (touched.length > 0) this.commands.endStroke();
    const request: Request = [
      this.getAttribute("settings") ?? "",
      [...overridesOf(this), ...this.#colors.overrides],
      this.#stretch.aspect(),
    ];
    let isNews: boolean;
    try {
      isNews = this.#tree.request(engine, request, touched, hasFlag(this, "paused"));
    } catch (error) {
      this.#tree.fail(diagnose(engine, error));
      return;
    }
    if (startOver) this.#tree.startOver(startOver);
    this.#refresh();
    if (isNews || startOver) this.#tellOfReady();
  }

  #tellOfReady(): void {
    const accepted = this.commands.editor?.accepted();
    if (!accepted) return;
    if (!this.#changes.told) warnIfUnclosed(this);
    for (const warning of accepted.warnings) console.warn(`<brownian-tree>: ${warning}`);
    this.#changes.told = accepted.link;
    this.#emit("ready", accepted);
  }

  #tellOfChange(): void {
    const link = this.#showLink();
    const isReaders = this.#isInteractive || this.#handling === "turn";
    if (!isReaders || !this.snapshot || link === this.#changes.told) return;
    this.#changes.told = link;
    this.#emit("change", { link });
    // A listener may have written the link back, which must not end a stroke that is about to begin.
    this.#notice([]);
  }

  #emit(type: string, detail: object): void {
    // A bubbling `error` would reach the page's handler for uncaught exceptions.
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type !== "error" }));
  }

  /** After every call of the editor, and so in every frame. */
  #follow(snapshot: Snapshot): void {
    this.#changes.follow(snapshot);
    this.#loop.update(this.#situation);
    this.#controls.showPlaying(this.#state === "playing");
    this.#controls.offerReset(snapshot.canReset);
    this.dispatchEvent(new Event("update"));
  }

  #showLink(): string {
    const [page, { link }] = [fullPage(this), this.#tree];
    this.#controls.setLink(page ? withLink(page, link) : undefined);
    return link;
  }

  /** After a change of the attributes, the link or the problem. */
  #refresh(): void {
    const { player, problem, snapshot } = this.#tree;
    this.#showLink();
    this.#offerInteraction(this.isConnected && hasFlag(this, "interactive"));
    this.#shadow.screen.setBackground(snapshot?.background ?? "", this.#colors.tint);
    this.#shadow.update(player !== undefined, problem, this.#handling, snapshot?.words);
    this.#adapt();
  }

  /** Passes the surroundings on to the editor. */
  #adapt(): void {
    const situation = this.#situation;
    const { width = 0, height = 0, ratio = 1 } = this.#surroundings?.size ?? {};
    this.#shadow.fit(width / ratio, height / ratio);
    const reveal = this.#scroll.share(situation);
    this.#loop.update(situation);
    this.#tree.player?.adapt(
      {
        size: [width, height],
        pixelRatio: ratio,
        insets: this.#insets ?? [0, 0, 0, 0],
        reveal,
        isInteractive: this.#isInteractive,
        isStretched: this.#stretch.isOn,
        isStill: situation.isStill,
        isHalted: this.#tree.isHalted,
      },
      situation.isVisible,
    );
  }

  #offerInteraction(wanted: boolean): void {
    if (wanted) {
      const snapshot = () => (this.#handling ? this.snapshot : undefined);
      this.#interaction ??= new Interaction(this.#shadow.screen.stack, this.commands, snapshot);
      this.#interaction.refresh();
    } else {
      const interaction = this.#interaction;
      this.#interaction = undefined;
      interaction?.stop();
    }
  }
}
