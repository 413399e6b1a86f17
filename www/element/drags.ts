// A drag that the tree uses goes no further, or a carousel around it would move too.

/** Whatever uses a `pointermove` prevents its default. The older events of the same move follow that one. */
export function keepDrags(host: HTMLElement): void {
  let isUsed = false;
  const keep = (event: Event): void => {
    if (event.type.startsWith("pointer")) isUsed = event.defaultPrevented;
    if (isUsed) event.stopPropagation();
  };
  for (const type of ["pointerdown", "pointermove", "mousemove", "touchmove"]) {
    host.addEventListener(type, keep, { passive: true });
  }
}
