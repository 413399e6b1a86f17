// What each arrow key stands for.
type ByArrow = Record<string, [dx: number, dy: number]>;

export const arrowsBy = (step: number): ByArrow => ({
  ArrowLeft: [-step, 0],
  ArrowRight: [step, 0],
  ArrowUp: [0, -step],
  ArrowDown: [0, step],
});

/** The view moves towards the arrow, so the picture moves against it, by CSS pixels. */
export const ARROW_PANS = arrowsBy(-60);

/** A solid tree's near side follows the arrow, by 6°. */
export const ARROW_DRAGS = arrowsBy(15);
