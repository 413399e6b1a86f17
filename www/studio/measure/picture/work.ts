/** Long work on pixels, written so that it can stop between rows. */

import { spareTime } from "../../../element";

/** It yields wherever it may be interrupted: at least every few milliseconds. */
export type Work<Result> = Generator<undefined, Result, undefined>;

/** Does `work` in the page's spare time. Rejects once `signal` has aborted. */
export async function inSpareTime<Result>(
  work: Work<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (;;) {
    const deadline = await spareTime();
    signal?.throwIfAborted();
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);
  }
}
