/**
 * Runs `action` at once if it has not run for `intervalMs`, and otherwise when that time is up.
 * The last request is never lost, and no timer is left running after it.
 */
export function throttle(intervalMs: number, action: () => void): () => void {
  let resting = false;
  let wanted = false;
  const request = (): void => {
    wanted = resting;
    if (resting) return;
    resting = true;
    setTimeout(() => {
      resting = false;
      if (wanted) request();
    }, intervalMs);
    action();
  };
  return request;
}

/** Runs `work` on request, one run at a time. All requests that come during a run share the next. */
export function coalesce<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  let next: Promise<Result> | undefined;
  const start = (): Promise<Result> => {
    next = undefined;
    return work();
  };
  return () => {
    next ??= last.then(start, start);
    last = next;
    return next;
  };
}
