import type { Commands, Measures, Point, Snapshot, TreeElement } from "../../element";
import type { Store } from "../settings/store";
import { Signal } from "../signal";
import { Rate } from "./rate";

/** What the timeline's bar and the messages show. */
const PROGRESS = ["state", "count", "place", "grown", "length", "ended", "feedsOutside"] as const;

const viewOf = (tree?: Snapshot): string => [tree?.corner, tree?.scale, tree?.viewKey].join();

/** The `<brownian-tree>` element, and what happens to its tree. It holds no state of the tree's. */
export class Stage {
  /** Other particles have taken the place of the last. */
  readonly started = new Signal();
  /** Its place, its ending or its settings have changed. */
  readonly progressed = new Signal();
  /** The camera has moved. */
  readonly moved = new Signal();
  readonly failed = new Signal<string>();
  readonly element: TreeElement;
  readonly commands: Commands;
  rate = new Rate();
  readonly #store: Store;

  constructor(element: TreeElement, store: Store) {
    this.#store = store;
    this.element = element;
    this.commands = element.commands;
    store.changed.on(({ isNewTree, isStroke }) => {
      if (isNewTree || isStroke) {
        this.rate = new Rate();
        this.started.emit();
      }
      this.progressed.emit();
    });
    let last: Snapshot | undefined;
    element.addEventListener("update", () => {
      const [before, now] = [last, this.tree];
      if (!now) return;
      last = now;
      if (now.state === "playing" && before?.state !== "playing") this.rate.resumeFrom(now.grown);
      // Digits that change between two pictures cost the browser a frame, and growth at full speed its time.
      const waits =
        now.mode === "rushing" && before?.mode === "rushing" && now.state === before.state;
      if (!waits && PROGRESS.some((key) => now[key] !== before?.[key])) this.progressed.emit();
      if (viewOf(now) !== viewOf(before)) this.moved.emit();
    });
    element.addEventListener("strain", () => this.progressed.emit());
    element.addEventListener("progress", () => {
      this.rate.record(this.tree?.grown ?? 0);
      if (this.tree?.mode === "rushing") this.progressed.emit();
    });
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
    const state = this.tree?.state;
    if (state === "finished") this.seek(0);
    if (state === "playing") this.commands.send((editor) => editor.pause());
    else this.element.playOn();
  }

  /** Goes to a place on the timeline, behind what has grown or ahead of it, and rests there. */
  seek(place: number): void {
    this.commands.send((editor) => editor.seek(place));
  }

  /** Moves along by a share of the timeline, and by one particle at least. */
  skip(share: number): void {
    const { place = 0, length = 0 } = this.tree ?? {};
    this.seek(Math.max(0, place + Math.sign(share) * Math.ceil(Math.abs(share) * length)));
  }

  /** Of the particles on show. */
  measures(): Measures | undefined {
    return this.commands.editor?.fits(this.element.count);
  }

  /** The x, y and in three dimensions z of each root, in turn. */
  roots(): Float64Array | undefined {
    return this.commands.editor?.positions(0);
  }

  /** Where in the window the newest particle on show is, or the one that came so many `before` it. */
  newest(before = 0): Point {
    const [x = 0, y = 0] = this.commands.editor?.position(this.element.count - 1 - before) ?? [];
    return this.commands.toClient({ x, y });
  }

  /** Of its copies in a kaleidoscope, the one that is nearest to a point. */
  newestNear({ x, y }: Point): Point {
    const copies =
      Number(this.#store.value("symmetry")) * (this.#store.value("mirror") === "on" ? 2 : 1);
    const distance = (at: Point) => Math.hypot(at.x - x, at.y - y);
    const places = Array.from({ length: copies }, (_, before) => this.newest(before));
    return places.reduce((nearest, at) => (distance(at) < distance(nearest) ? at : nearest));
  }
}
