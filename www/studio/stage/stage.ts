import type { Commands } from "../../element/commands";
import type { TreeElement } from "../../element/element";
import type { Snapshot } from "../../element/live-tree";
import type { Store } from "../settings/store";
import { Signal } from "../signal";
import { Rate } from "./rate";

/** What the timeline's bar and the messages show. */
const PROGRESS = [
  "state",
  "count",
  "place",
  "grown",
  "length",
  "ended",
  "isStrained",
  "feedsOutside",
] as const;

/** The `<brownian-tree>` element, kept on the store's link. It holds no state of the tree's. */
export class Stage {
  /** Another tree has taken the place of the last. */
  readonly started = new Signal();
  /** Its place, its ending or its settings have changed. */
  readonly progressed = new Signal();
  /** The camera has moved. */
  readonly moved = new Signal();
  readonly failed = new Signal<string>();
  readonly element: TreeElement;
  readonly commands: Commands;
  rate = new Rate();

  constructor(element: TreeElement, store: Store) {
    this.element = element;
    this.commands = element.commands;
    let isStarting = false;
    store.changed.on(({ isNewTree, isStroke }) => {
      if (isNewTree) element.succession = isStroke ? "regrow" : "start";
      element.setAttribute("settings", store.link);
      isStarting ||= isNewTree;
      // Whether it rests is for the link's `at` to say.
      if (isNewTree) element.paused = false;
    });
    store.refused.on(() => element.pause());
    element.addEventListener("change", () => store.record(element.link));
    store.needed.on(() => this.commands.record());

    element.addEventListener("ready", () => {
      if (isStarting) {
        [this.rate, isStarting] = [new Rate(), false];
        this.started.emit();
      }
      this.progressed.emit();
    });
    let last: Snapshot | undefined;
    element.addEventListener("update", () => {
      const [before, now] = [last, this.tree];
      if (!now) return;
      last = now;
      // A pause that outlasted the growth would hold up a spin, or more particles.
      if (now.state === "finished" && element.paused) element.paused = false;
      if (now.state === "playing" && before?.state !== "playing") this.rate.resumeFrom(now.grown);
      if (PROGRESS.some((key) => now[key] !== before?.[key])) this.progressed.emit();
      const viewOf = (tree?: Snapshot) => JSON.stringify([tree?.view, tree?.viewKey]);
      if (viewOf(now) !== viewOf(before)) this.moved.emit();
    });
    element.addEventListener("progress", () => this.rate.record(this.tree?.grown ?? 0));
    element.addEventListener("error", (event) => {
      if (this.tree) this.progressed.emit();
      else this.failed.emit((event as unknown as CustomEvent<{ message: string }>).detail.message);
    });
  }

  /** Missing until the first tree, and after the engine has failed. */
  get tree(): Snapshot | undefined {
    return this.element.snapshot;
  }

  /** What the play button does. */
  toggle(): void {
    const { state, count = 0, place = 0 } = this.tree ?? {};
    if (state === "finished") this.commands.seek(0);
    else if (state === "playing" && place > count) this.commands.seek(count);
    if (state === "playing") this.element.pause();
    else this.element.play();
  }

  /** Moves along by a share of the timeline, and by one particle at least. */
  skip(share: number): void {
    const { place = 0, length = 0 } = this.tree ?? {};
    this.commands.seek(Math.max(0, place + Math.sign(share) * Math.ceil(Math.abs(share) * length)));
  }
}
