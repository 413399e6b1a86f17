import type { Editor, KeyName, KnockOn, Snapshot, TreeElement } from "../../element";
import { Signal } from "../signal";
import { messageOf } from "../text";
import { type Catalog, type Changes, inTurn } from "./catalog";

export interface Change {
  /** Whether another tree has started, as opposed to the same one being changed. */
  isNewTree: boolean;
  /** Whether it is a stroke on the picture, or takes one back or makes it again. */
  isStroke: boolean;
  /** Whether the browser's history has this tree already, and so must not gain an entry for it. */
  isInHistory: boolean;
  /** Whether the reader has only come to rest, as after a zoom or a scrub. */
  isRest: boolean;
}

/** The keys for the camera and the timeline, as they are for the whole growth. */
export const WHOLE = { view: "auto", at: "end" };

let gestures = 0;

/** Changes in a row with the same gesture, such as one drag of a slider, undo as one. */
export const newGesture = (): number => ++gestures;

/**
 * The page's way to the settings of the tree on screen. It keeps none: every question and every
 * command goes to the element's editor.
 */
export class Store {
  readonly changed = new Signal<Change>();
  /** Follows `changed` when keys have moved that nobody asked for. */
  readonly knockedOn = new Signal<KnockOn>();
  readonly refused = new Signal<{ link: string; message: string }>();
  readonly warned = new Signal<string[]>();
  readonly catalog: Catalog;
  /** Whether the address holds a link that was refused, which nothing on screen must replace. */
  isRefused = false;
  readonly #element: TreeElement;
  readonly #box: HTMLElement;
  #revision: Snapshot["revision"] | undefined;
  #isInHistory = false;

  /** The element goes into `box` with the first link. Without one it would grow a tree of its own. */
  constructor(catalog: Catalog, element: TreeElement, box: HTMLElement) {
    this.catalog = catalog;
    this.#element = element;
    this.#box = box;
    element.addEventListener("update", () => {
      if (element.snapshot?.revision.links !== this.#revision?.links) this.#tell();
    });
    element.addEventListener("change", () => this.isRefused || this.#tell(true));
  }

  /** Of exactly what is on screen. Empty until a link has been opened. */
  get link(): string {
    return this.#element.link;
  }

  value(key: KeyName): string {
    return this.#editor?.keyValue(key) ?? "";
  }

  values(keys: KeyName[]): Changes {
    return Object.fromEntries(keys.map((key) => [key, this.value(key)]));
  }

  /** The keys that carry a tree's look over to a new one. */
  look(): Changes {
    const keys = this.catalog.keys.filter(({ tags }) => tags.includes("look"));
    return this.values(keys.map(({ name }) => name));
  }

  applies(key: KeyName): boolean {
    return this.#editor?.keyApplies(key) ?? false;
  }

  /** What a slider should offer, where the rest of the key's values would take too long. */
  range(key: KeyName): Float64Array | undefined {
    return this.#editor?.sliderRange(key);
  }

  get isSolid(): boolean {
    return this.#element.snapshot?.isSolid ?? false;
  }

  /** Whether it is a root that waits to be painted from. */
  get isBareRoot(): boolean {
    return this.value("particles") === "1" && this.value("at") === "0";
  }

  get isFilled(): boolean {
    return Number(this.value("fill")) > 0;
  }

  /** Whether the latest change may go on, as in the drag of a slider. */
  get isInGesture(): boolean {
    return this.#element.snapshot?.isInGesture ?? false;
  }

  /** Calls `show` now and after every change. */
  watch(show: (change?: Change) => void): void {
    this.changed.on(show);
    show();
  }

  /** Opens a link from anywhere. Throws if it is refused, and then changes nothing. */
  open(link: string, isInHistory = false): void {
    const { link: canonical, warnings } = this.catalog.read(link);
    const revision = this.#revision?.links;
    this.isRefused = false;
    this.#isInHistory = isInHistory;
    if (this.#editor) {
      this.send((editor) => editor.openLink(canonical));
      // The address bar may have it in another form.
      if (revision === this.#revision?.links) this.#tell();
      this.warned.emit(warnings);
    } else {
      this.#element.addEventListener("ready", () => this.warned.emit(warnings), { once: true });
      this.#element.setAttribute("settings", canonical);
      this.#box.append(this.#element);
    }
  }

  /** Follows the address bar. A refused link stays there, and no tree stands in for it. */
  follow(link: string): void {
    try {
      this.open(link, true);
    } catch (error) {
      this.isRefused = true;
      this.send((editor) => editor.pause());
      this.refused.emit({ link, message: messageOf(error) });
    }
  }

  /** Has the tree that was just opened start with the prelude. */
  openSlowly(): void {
    const send = () => this.send((editor) => editor.openSlowly());
    if (this.#editor) send();
    else this.#element.addEventListener("ready", send, { once: true });
  }

  /** Sets view keys, quickly enough to follow a hand. Throws on a bad value. */
  restyle(changes: Changes, gesture?: number): void {
    this.send((editor) => editor.restyle(inTurn(changes), gesture));
  }

  /** Sets any key, with those that must come `along`, and moves others as needed. Throws on a bad value. */
  set(key: KeyName, value: string, options: { along?: Changes; isStroke?: boolean } = {}): void {
    const { along = {}, isStroke = false } = options;
    const knockOn = this.send((editor) => editor.setKey(key, value, inTurn(along), isStroke));
    if (knockOn) this.knockedOn.emit(knockOn);
  }

  /** Any other of the editor's commands. */
  send<Result>(command: (editor: Editor) => Result): Result | undefined {
    return this.#element.commands.send(command);
  }

  get #editor(): Editor | undefined {
    return this.#element.commands.editor;
  }

  #tell(isRest = false): void {
    const [before, now] = [this.#revision, this.#element.snapshot?.revision];
    const isInHistory = this.#isInHistory;
    this.#revision = now;
    this.#isInHistory = false;
    this.changed.emit({
      isNewTree: before?.trees !== now?.trees,
      isStroke: before !== undefined && before.strokes !== now?.strokes,
      isInHistory,
      isRest,
    });
  }
}
