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
