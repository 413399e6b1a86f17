import type { Studio } from "../studio";
import { messageOf } from "../text";
import { throttle } from "../throttle";
import { h } from "../ui/dom";

const REFRESH_MS = 100;

/** The Export panel's code, with its encoders, loads only when it is opened. */
export async function buildExport(body: HTMLElement, studio: Studio): Promise<void> {
  const { store, stage, camera, panels } = studio;
  const container = h("div", { class: "stack" });
  const note = h("p", { class: "note", role: "status" }, "Loading…");
  body.append(note);
  try {
    const { mountExportPanel } = await import("../export");
    const current = () => ({
      link: store.link,
      count: stage.tree?.count ?? 0,
      ...camera.framing(),
    });
    note.replaceWith(container);
    const refresh = throttle(REFRESH_MS, mountExportPanel(container, store, current));
    for (const signal of [panels.changed, stage.moved, stage.progressed]) signal.on(refresh);
  } catch (error) {
    note.classList.add("error");
    note.textContent = `Exports could not be loaded; reload to try again. ${messageOf(error)}`;
    body.replaceChildren(note);
  }
}
