import { showCard } from "../chrome/card";
import type { Store } from "../settings/store";
import { button } from "../ui/button";
import { h } from "../ui/dom";
import { toggle } from "../ui/fields";
import { outlined } from "./grid";
import { openPicture } from "./picture";
import { paintGrid } from "./preview";
import { growFromTracing, PICTURE_DETAIL, traceWithin } from "./sketch";
import { pictureTracer, type Tracer } from "./trace";

/** Shows a picture's tracing, and grows from it if the user agrees. Throws if it is unusable. */
export async function offerPicture(store: Store, file: File): Promise<void> {
  const solid = pictureTracer(await openPicture(file));
  const hollow: Tracer = (side) => {
    const grid = solid(side);
    return grid && outlined(grid);
  };
  const first = await traceWithin(solid, PICTURE_DETAIL);
  if (!first) throw new Error("nothing in it stands out from its background.");

  let tracing = first;
  const preview = h("canvas", { role: "img", "aria-label": "The picture, traced" });
  paintGrid(preview, tracing.grid);
  const outline = toggle({
    label: "Outline only",
    help: "Branches then grow inside the shapes too.",
    async onChange(on) {
      tracing = (await traceWithin(on ? hollow : solid, PICTURE_DETAIL)) ?? first;
      paintGrid(preview, tracing.grid);
    },
  });
  const accept = button({
    label: "Grow from it",
    kind: "primary",
    onClick() {
      card.close();
      growFromTracing(store, tracing);
    },
  });
  const card = showCard(
    "Grow from this picture?",
    h("p", {}, h("bdi", {}, file.name), " holds no tree’s link, but its shapes can be roots."),
    h("div", { class: "pad traced" }, preview),
    outline.element,
    h("div", { class: "row" }, button({ label: "Cancel", onClick: () => card.close() }), accept),
  );
  accept.focus();
}
