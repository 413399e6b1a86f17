// With `loop`, a finished tree rests, fades, and gives way to the next round's.
import type { Screen } from "../player/screen";
import type { LiveTree } from "./live-tree";
import { hasFlag } from "./properties";
import type { Situation } from "./surroundings";

const REST = { delay: 2500, duration: 700 };

export class Loop {
  readonly #host: Element;
  readonly #tree: LiveTree;
  readonly #screen: Screen;
  readonly #nextRound: () => void;
  #rest: Animation | undefined;

  constructor(host: Element, tree: LiveTree, screen: Screen, nextRound: () => void) {
    this.#host = host;
    this.#tree = tree;
    this.#screen = screen;
    this.#nextRound = nextRound;
  }

  /** Whether another round follows this one. A reader's painting is never given up for that. */
  isOn({ isStill }: Situation): boolean {
    const isAsked = hasFlag(this.#host, "loop") && !hasFlag(this.#host, "scroll");
    return isAsked && !isStill && !this.#tree.snapshot?.isPainted;
  }

  update(situation: Situation): void {
    const { isDone, problem, snapshot } = this.#tree;
    const isDue = isDone && !problem && !snapshot?.hasPause && situation.isVisible;
    if (!isDue || !this.isOn(situation)) {
      this.#rest?.cancel();
      this.#rest = undefined;
    } else if (!this.#rest) {
      this.#rest = this.#screen.stack.animate({ opacity: [1, 0] }, REST);
      this.#rest.onfinish = () => {
        this.#screen.clear();
        this.#nextRound();
      };
    }
  }
}
