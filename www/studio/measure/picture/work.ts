/** Long work on pixels, written so that it can stop between rows. */

import { pauses } from "../../drawing/codec";

/** It yields wherever it may be interrupted: at least every few milliseconds. */
export type Work<Result> = Generator<undefined, Result, undefined>;

/** Does `work` in the page's spare time. Rejects once `signal` has aborted. */
export async function inSpareTime<Result>(
  work: Work<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const pause = pauses(signal);
  for (;;) {
    await pause();
    const step = work.next();
    if (step.done) return step.value;
  }
}
