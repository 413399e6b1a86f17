import { Signal } from "../signal";
import { messageOf } from "../text";
import type { Catalog, Changes, KeyState } from "./catalog";

export interface Change {
  /** Whether other particles grow now, as opposed to the same ones looking different. */
  isNewTree: boolean;
  /** Whether the address bar led to the change, and so must not gain a history entry for it. */
  isFromAddress: boolean;
}

type Origin = "address" | "controls" | "stroke";

/** Links with drawings run to kilobytes each. */
const MOST_UNDO_STEPS = 200;

/** The page's one piece of state, a canonical link, and the links before and after it. */
export class Store {
  readonly changed = new Signal<Change>();
  readonly refused = new Signal<{ link: string; message: string }>();
  readonly warned = new Signal<string[]>();
  /** Empty until a link has been opened, and while the address holds one that was refused. */
  link = "";
  readonly catalog: Catalog;
  #keys: Record<string, KeyState> = {};
  #past: string[] = [];
  #future: string[] = [];
  #gesture: symbol | undefined;

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  value(key: string): string {
    return this.#keys[key]?.value ?? "";
  }

  applies(key: string): boolean {
    return this.#keys[key]?.applies ?? false;
  }

  /** Whether the latest change went on from the one before, as in the drag of a slider. */
  get isInGesture(): boolean {
    return this.#gesture !== undefined;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Calls `show` now and after every change. */
  watch(show: () => void): void {
    this.changed.on(show);
    show();
  }

  /** Opens a link from anywhere. Throws if it is refused, and then changes nothing. */
  open(link: string, isFromAddress = false): void {
    const reading = this.catalog.read(link);
    this.#advance(reading.link, isFromAddress ? "address" : "controls");
    if (reading.warnings.length > 0) this.warned.emit(reading.warnings);
  }

  /** Follows the address bar. A refused link stays there, and no tree stands in for it. */
  follow(link: string): void {
    try {
      this.open(link, true);
    } catch (error) {
      if (this.link) this.#past.push(this.link);
      this.link = "";
      this.refused.emit({ link, message: messageOf(error) });
    }
  }

  /**
   * Sets keys, moving others as needed so that the combination works. Throws on a bad value.
   * Edits in a row with the same `gesture`, such as one drag of a slider, undo as one.
   */
  edit(changes: Changes, gesture?: symbol): void {
    const link = this.catalog.adjust(this.link, changes);
    if (link === this.link) return;
    // A stroke of feeding only ever goes on with the tree that is there.
    const origin = gesture && "feed" in changes ? "stroke" : "controls";
    if (gesture && gesture === this.#gesture) this.#show(link, origin);
    else this.#advance(link, origin);
    this.#gesture = gesture;
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  /** Takes back what `gesture` has done, as if it had never been. */
  revoke(gesture: symbol): void {
    if (gesture === this.#gesture) this.#travel(this.#past, []);
  }

  #travel(from: string[], to: string[]): void {
    const link = from.pop();
    if (link === undefined) return;
    to.push(this.link);
    this.#gesture = undefined;
    this.#show(link, "controls");
  }

  #advance(link: string, origin: Origin): void {
    if (this.link && link !== this.link) {
      this.#past = [...this.#past, this.link].slice(-MOST_UNDO_STEPS);
      this.#future = [];
    }
    this.#gesture = undefined;
    this.#show(link, origin);
  }

  #show(link: string, origin: Origin): void {
    const isNewTree =
      origin !== "stroke" && !(this.link && this.catalog.growsLike(this.link, link));
    this.link = link;
    this.#keys = this.catalog.states(link);
    this.changed.emit({ isNewTree, isFromAddress: origin === "address" });
  }
}
