import { Signal } from "../signal";
import { messageOf } from "../text";
import type { Catalog, Changes, KeyState, Values } from "./catalog";
import { type KnockOn, KnockOns } from "./knock-on";

export interface Change {
  /** Whether other particles grow now, as opposed to the same ones looking different. */
  isNewTree: boolean;
  /** Whether the browser's history has this tree already, and so must not gain an entry for it. */
  isInHistory: boolean;
  /** Whether it is a stroke on the picture, or takes one back or makes it again. */
  isStroke: boolean;
}

/** A link to go back or forward to, and whether a stroke lies between. */
interface Step {
  link: string;
  isStroke: boolean;
}

/** Links with drawings run to kilobytes each. */
const MOST_UNDO_STEPS = 200;

/** The keys for the camera and the timeline, as they are for the whole growth. */
export const WHOLE = { view: "auto", at: "end" };

/** The keys that carry a tree's look over to a new one. */
export const LOOK = ["color", "palette", "background", "draw", "thickness", "glow"];

/**
 * The page's one piece of state, a canonical link, and the links before and after it.
 *
 * The screen runs ahead of it while the user zooms, scrubs or paints, and the element then has it
 * `record` what is there. Only a stroke is a step to undo: moving about is no change.
 */
export class Store {
  readonly changed = new Signal<Change>();
  /** The link is about to be used, so whatever the screen has to `record` is due. */
  readonly needed = new Signal();
  /** Follows `changed` when keys have moved that nobody asked for. */
  readonly knockedOn = new Signal<KnockOn>();
  readonly refused = new Signal<{ link: string; message: string }>();
  readonly warned = new Signal<string[]>();
  /** Empty until a link has been opened, and while the address holds one that was refused. */
  link = "";
  readonly catalog: Catalog;
  readonly #knockOns: KnockOns;
  #keys: Record<string, KeyState> = {};
  #past: Step[] = [];
  #future: Step[] = [];
  #gesture: symbol | undefined;
  #isRecording = false;

  constructor(catalog: Catalog) {
    this.catalog = catalog;
    this.#knockOns = new KnockOns(catalog);
  }

  value(key: string): string {
    return this.#keys[key]?.value ?? "";
  }

  values(keys: string[]): Values {
    return Object.fromEntries(keys.map((key) => [key, this.value(key)]));
  }

  applies(key: string): boolean {
    return this.#keys[key]?.applies ?? false;
  }

  range(key: string): KeyState["range"] {
    return this.#keys[key]?.range ?? null;
  }

  get isSolid(): boolean {
    return this.value("dimensions") === "3";
  }

  get isFilled(): boolean {
    return Number(this.value("fill")) > 0;
  }

  /** Whether the latest change went on from the one before, as in the drag of a slider. */
  get isInGesture(): boolean {
    return this.#gesture !== undefined;
  }

  /** Whether the change that is being told of only follows the screen. */
  get isRecording(): boolean {
    return this.#isRecording;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** The link of exactly what is on screen. */
  current(): string {
    this.needed.emit();
    return this.link;
  }

  /** Calls `show` now and after every change. */
  watch(show: () => void): void {
    this.changed.on(show);
    show();
  }

  /** Opens a link from anywhere. Throws if it is refused, and then changes nothing. */
  open(link: string, isInHistory = false): void {
    const reading = this.catalog.read(link);
    // The address bar has moved on by now, and its last entry cannot be written to.
    if (!isInHistory) this.needed.emit();
    this.#knockOns.forget();
    this.#advance(reading.link, { isInHistory });
    if (reading.warnings.length > 0) this.warned.emit(reading.warnings);
  }

  /** Follows the address bar. A refused link stays there, and no tree stands in for it. */
  follow(link: string): void {
    try {
      this.open(link, true);
    } catch (error) {
      if (this.link) this.#past.push({ link: this.link, isStroke: false });
      this.link = "";
      this.refused.emit({ link, message: messageOf(error) });
    }
  }

  /**
   * Sets view keys, which move no others. Throws on a bad value.
   * Changes in a row with the same `gesture`, such as one drag of a slider, undo as one.
   */
  restyle(changes: Changes, gesture?: symbol): void {
    const goesOn = gesture && gesture === this.#gesture;
    const link = this.catalog.adjust(
      goesOn && !("spin" in changes) ? this.link : this.current(),
      changes,
    );
    if (link === this.link) return;
    if (goesOn) this.#show(link, { isNewTree: false });
    else this.#advance(link, { isNewTree: false });
    this.#gesture = gesture;
  }

  /** Takes the link of what is on screen, which is the same tree. */
  record(link: string): void {
    if (!this.link || link === this.link) return;
    const isStroke = this.catalog.states(link).feed?.value !== this.value("feed");
    this.#isRecording = true;
    if (isStroke) this.#advance(link, { isNewTree: false, isStroke });
    else this.#show(link, { isNewTree: false });
    this.#isRecording = false;
  }

  /** Sets any key, and moves others as needed for a tree; see `KnockOns`. Throws on a bad value. */
  set(key: string, value: string, options: { along?: Changes; isStroke?: boolean } = {}): void {
    const { along, isStroke = false } = options;
    const whole = this.#with(this.current(), WHOLE);
    const { link, ...knockOn } = this.#knockOns.set(whole, key, value, along);
    // Another tree starts afresh, unless a stroke made it. A scale is a view of its own.
    const stays = isStroke || this.catalog.growsLike(whole, link);
    const view = key === "scale" ? WHOLE.view : this.value("view");
    const next = stays ? this.#with(link, { view, at: this.value("at") }) : link;
    if (next === this.link) return;
    this.#advance(next, { isStroke });
    if (knockOn.moved.length + knockOn.putBack.length > 0) this.knockedOn.emit(knockOn);
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: Step[], to: Step[]): void {
    const link = this.current();
    const step = from.pop();
    if (!step) return;
    to.push({ ...step, link });
    this.#gesture = undefined;
    this.#show(link ? this.#seenFromHere(step) : step.link, { isStroke: step.isStroke });
  }

  /** A step's link, with the camera and the timeline left alone wherever that makes sense. */
  #seenFromHere({ link, isStroke }: Step): string {
    const [view, at, own] = [this.value("view"), this.value("at"), this.catalog.states(link)];
    // A stroke goes back to its own moment, if it had one.
    if (isStroke) return this.#with(link, own.at?.value === WHOLE.at ? { view, at } : { view });
    const isSameView = own.scale?.value === this.value("scale");
    if (!this.catalog.growsLike(link, this.link)) return link;
    return this.#with(link, isSameView ? { view, at } : { at });
  }

  #with(link: string, viewKeys: Changes): string {
    return this.catalog.withAll(link, viewKeys) ?? link;
  }

  #advance(link: string, change: Partial<Change>): void {
    if (this.link && link !== this.link) {
      const step = { link: this.link, isStroke: change.isStroke ?? false };
      this.#past = [...this.#past, step].slice(-MOST_UNDO_STEPS);
      this.#future = [];
    }
    this.#gesture = undefined;
    this.#show(link, change);
  }

  #show(link: string, change: Partial<Change>): void {
    const isNewTree = change.isNewTree ?? !(this.link && this.catalog.growsLike(this.link, link));
    this.link = link;
    this.#keys = this.catalog.states(link);
    this.changed.emit({ isInHistory: false, isStroke: false, ...change, isNewTree });
  }
}
