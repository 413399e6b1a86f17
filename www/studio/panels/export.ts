import type { Scene } from "../export/scene";
import { onDemand } from "../on-demand";
import { WHOLE } from "../settings/store";
import type { Studio } from "../studio";
import { messageOf } from "../text";
import { throttle } from "../throttle";
import { h } from "../ui/dom";

const REFRESH_MS = 100;

/** The Export panel's code, with its encoders, loads only when it is opened. */
export async function buildExport(body: HTMLElement, studio: Studio): Promise<void> {
  const { store, stage, panels } = studio;
  const note = h("p", { class: "note", role: "status" }, "Loading…");
  body.append(note);
  try {
    const { mountExportPanel } = await onDemand(import("../export"));
    const refresh = throttle(
      REFRESH_MS,
      mountExportPanel(body, store, () => sceneOf(studio)),
    );
    for (const signal of [panels.changed, stage.moved, stage.progressed]) signal.on(refresh);
  } catch (error) {
    note.classList.add("error");
    note.textContent = messageOf(error);
    body.replaceChildren(note);
  }
}

/** A link leaves out how far a tree that plays has grown and spun. */
function sceneOf({ store, stage, camera }: Studio): Scene {
  const {
    viewKey = WHOLE.view,
    atKey = WHOLE.at,
    count = 0,
    length = 0,
    state,
    turn,
  } = stage.tree ?? {};
  const spins = store.isSolid && store.value("spin") !== "0";
  return {
    link: store.link,
    keys: {
      view: viewKey,
      at: state === "playing" && count < length ? String(count) : atKey,
      turn: spins ? String(turn) : store.value("turn"),
    },
    aspect: camera.aspect,
    isPlaying: state === "playing",
  };
}
