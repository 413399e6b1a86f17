import type { Store } from "../settings/store";
import type { Stage } from "../stage/stage";

/**
 * A stroke of roots or walls, and undoing any stroke, makes another tree. This brings it back to
 * where the last one was, in the view that the hand knows, as fast as it can grow.
 */
export function regrowAfterStrokes(store: Store, stage: Stage): void {
  let last: { view: Float64Array | undefined; count: number } | undefined;
  store.changed.on(({ isNewTree, isStroke }) => {
    const { simulation } = stage;
    if (!isNewTree || !isStroke || !simulation) {
      last = undefined;
      return;
    }
    // One stroke may follow another before the tree is back.
    const count = Math.max(stage.count, last?.count ?? 0);
    last = {
      view: simulation.following ? undefined : simulation.view(),
      count: stage.ending ? Number.POSITIVE_INFINITY : count,
    };
  });
  stage.started.on(() => {
    if (!last) return;
    const [x = 0, y = 0, scale] = last.view ?? [];
    if (scale) stage.change((simulation) => simulation.setView(x, y, scale));
    stage.hurryTo(last.count);
  });
}
