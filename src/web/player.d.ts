/** What the page asks of a tree. @internal */
export interface Conditions {
  isPaused: boolean;
  /** Nothing grows, not even to reach a place on the timeline. */
  isHalted: boolean;
  /** Reduced motion: only the finished tree is shown. */
  isStill: boolean;
  /** The reader may scrub or zoom at any moment. */
  isInteractive: boolean;
  /** Show the tree at this share of its final radius, in place of growing it in time. */
  reveal: number | undefined;
}

/** Times are on the clock of `performance.now()`, and ratios in pixels to a CSS pixel. @internal */
export interface Frame {
  elapsedMs: number;
  deadline: number;
  draftRatio: number;
  roughRatio: number;
  isAlone: boolean;
}

/** @internal */
export interface Status {
  /** What it needs next; see `Mode` in src/playback/frames.rs. */
  mode: "planting" | "rushing" | "playing" | "drawing" | "resting";
  wantsFrame: boolean;
  /** What a play button should say. A tree that spins is never finished. */
  state: "playing" | "paused" | "finished";
  /** The particles on show: the lesser of the timeline's `place` and those `grown`. */
  count: number;
  place: number;
  grown: number;
  /** Where the timeline ends: at `particles`, or earlier if growth has `ended` there. */
  length: number;
  particles: number;
  mostParticles: number;
  ended: "count" | "full" | "rim" | "stalled" | "memory" | undefined;
  /** Whether the device holds growth back, and not a pace. */
  lags: boolean;
  isSolid: boolean;
  isFeeding: boolean;
  /** Whether the camera keeps the whole tree in view. */
  isFollowing: boolean;
  /** The tree's point at the picture's top left, and CSS pixels to a diameter. */
  view: { left: number; top: number; scale: number };
  pose: { turn: number; tilt: number };
}

/** @internal */
export interface SheetReport {
  index: 0 | 1;
  /** Of its pixels in wasm memory, if it has any. */
  address: number | undefined;
  width: number;
  height: number;
  /** The pixels that have changed. */
  dirty: Record<"left" | "top" | "width" | "height", number> | undefined;
  /** Undefined while it is out of sight. */
  opacity: number | undefined;
  /** Where it lies, in shares of the picture's size. */
  box: Record<"left" | "top" | "width" | "height", number>;
}

/** @internal */
export interface FrameReport {
  front: SheetReport;
  back: SheetReport;
  /** What drawing cost; see `Work` in src/playback/frames.rs. */
  work: { slices: number; slicesMs: number; roughMs: number; isDone: boolean };
  status: Status;
}

/** What keeps a tree from being fed. @internal */
export type Obstacle = "solid" | "crowd" | "ended" | "long";
