import type { Studio } from "../studio";
import { messageOf } from "../text";
import { h } from "../ui/dom";

/** The Export panel's code, with its encoders, loads only when it is opened. */
export async function buildExport(body: HTMLElement, studio: Studio): Promise<void> {
  const { store, playback, camera } = studio;
  const container = h("div", { class: "stack" });
  const note = h("p", { class: "note", role: "status" }, "Loading…");
  body.append(note);
  try {
    const { mountExportPanel } = await import("../export");
    const current = () => ({
      link: store.link,
      count: playback.shown,
      turn: camera.turned,
      ...camera.framing(),
    });
    note.replaceWith(container);
    mountExportPanel(container, store, current);
  } catch (error) {
    note.classList.add("error");
    note.textContent = `Exports could not be loaded; reload to try again. ${messageOf(error)}`;
    body.replaceChildren(note);
  }
}
