// The two figures in which single walkers come.
import { showValue } from "./dials";
import { part, tree, wantsStillness, whenReady } from "./page";

/** The opening figure starts from a grown tree, and goes on from there. */
export function playOpening(): void {
  const figure = tree("opening");
  whenReady(figure, () => wantsStillness() || figure.play());
}

export function bindRelease(): void {
  const [figure, button] = [tree("one-path"), part("release")];
  const slider = document.querySelector<HTMLInputElement>("[aria-controls=one-path]");
  if (!slider) return;
  /** The count at which the walker under way will have landed. */
  let goal: number | undefined;
  const restAt = (count: number): void => {
    [goal, slider.valueAsNumber] = [undefined, count];
    figure.setAttribute("at", String(count));
    showValue(slider, String(count));
  };
  button.addEventListener("click", () => {
    const next = (goal ?? slider.valueAsNumber) + 1;
    if (next > Number(slider.max)) return restAt(1);
    if (wantsStillness()) return restAt(next);
    goal = next;
    figure.play();
  });
  figure.addEventListener("progress", ({ detail: { count } }) => {
    if (goal !== undefined && count >= goal) restAt(count);
  });
  slider.addEventListener("input", () => {
    goal = undefined;
  });
}
