// One frame callback and one time budget for every tree on the page.

/** What all trees together may spend in a frame. The first one's step and drawing are made anyway. */
const FRAME_BUDGET_MS = 7;
/**
 * The browser has work of its own for each canvas that changes, which no clock of ours sees. So a
 * frame that comes this late, at 60 a second, lets fewer trees into the next: they slow down, and
 * the page does not. Each frame on time lets in a little more.
 */
const LATE_MS = 24;
const FEWER = 0.6;
const MORE = 0.1;
/** One task of growth between frames: short enough that input and frames slip in unnoticed. */
const SPARE_TASK_MS = 8;

/** Times are on the clock of `performance.now()`. */
export type FrameWork = (deadline: number, frameTime: number) => void;
export type SpareWork = (deadline: number) => void;

const frameQueue = new Set<FrameWork>();
const spareQueue = new Set<SpareWork>();
let frameRequest: number | undefined;
let workInFrame = 1;
/** How many trees may have a turn in one frame. */
let turns = 1;
let lastFrameTime = 0;
let channel: MessageChannel | undefined;

function runFrame(frameTime: number): void {
  frameRequest = undefined;
  const end = performance.now() + FRAME_BUDGET_MS;
  workInFrame = frameQueue.size;
  turns = frameTime - lastFrameTime > LATE_MS ? turns * FEWER : turns + MORE;
  turns = Math.max(1, Math.min(turns, workInFrame));
  lastFrameTime = frameTime;
  // Work that asks again goes to the back, so whatever this frame has no time for is first in the next.
  const waiting = [...frameQueue].slice(0, Math.round(turns));
  for (const [index, work] of waiting.entries()) {
    const now = performance.now();
    if (index > 0 && now >= end) break;
    if (frameQueue.delete(work)) work(now + (end - now) / (waiting.length - index), frameTime);
  }
  if (frameQueue.size > 0) frameRequest ??= requestAnimationFrame(runFrame);
}

/** Runs `work` once, in the next frame that has time for it. */
export function requestFrame(work: FrameWork): void {
  frameQueue.add(work);
  frameRequest ??= requestAnimationFrame(runFrame);
}

/** How many trees share the present frame. */
export function treesInFrame(): number {
  return workInFrame;
}

/** Whether a frame that came this long after the last leaves room for a task before the next. */
export function hasTimeToSpare(sinceLastMs: number): boolean {
  return workInFrame === 1 && sinceLastMs <= LATE_MS;
}

export function cancelFrame(work: FrameWork): void {
  frameQueue.delete(work);
  if (frameQueue.size > 0 || frameRequest === undefined) return;
  cancelAnimationFrame(frameRequest);
  frameRequest = undefined;
}

function runSpareTask(): void {
  const [work] = spareQueue;
  if (!work) return;
  spareQueue.delete(work);
  if (spareQueue.size > 0) postSpareTask();
  work(performance.now() + SPARE_TASK_MS);
}

// A message is the one way to yield that every browser has and none delays, as they do timers.
function postSpareTask(): void {
  channel ??= new MessageChannel();
  channel.port1.onmessage ??= runSpareTask;
  channel.port2.postMessage(0);
}

/** Runs `work` once, in a task of its own, as soon as the browser has nothing else to do. */
export function requestSpareTime(work: SpareWork): void {
  if (spareQueue.size === 0) postSpareTask();
  spareQueue.add(work);
}

/** Waits for such a task, and gives its deadline. */
export const spareTime = (): Promise<number> => new Promise(requestSpareTime);

export function cancelSpareTime(work: SpareWork): void {
  spareQueue.delete(work);
}
