import { Download } from "lucide";
import type { Store } from "../settings/store";
import { messageOf } from "../text";
import { button, icon, ignoringDoubleClicks } from "../ui/button";
import { h, setText } from "../ui/dom";
import { fileOf } from "./file";
import { exportForm, type Request } from "./form";
import { type Format, loadFormats } from "./formats";
import type { Report } from "./job";
import { omissions } from "./omissions";
import { Preview } from "./preview";
import { reportsOf } from "./reports";
import { save, sizeInWords } from "./save";
import { HeldScene, type Scene } from "./scene";
import { withLabels } from "./wording";
import "./export.css";

const HELD = "Pause to pick another moment.";

/**
 * Fills `container` with the export controls for the tree that `current` describes. Gives a function
 * to call whenever that tree's view changes, or the panel opens or closes.
 */
export function mountExportPanel(
  container: HTMLElement,
  store: Store,
  current: () => Scene,
): () => void {
  container.classList.add("export-body");
  let refresh: (() => void) | undefined;
  async function load(): Promise<void> {
    const note = h("p", { class: "note", role: "status" }, "Loading…");
    container.replaceChildren(note);
    try {
      refresh = fill(container, await loadFormats(), store, current);
    } catch (error) {
      [note.textContent, note.className] = [messageOf(error), "note error"];
      container.append(button({ label: "Try again", onClick: load }));
    }
  }
  void load();
  return () => refresh?.();
}

function fill(container: HTMLElement, formats: Format[], store: Store, current: () => Scene) {
  let running: AbortController | undefined;
  const scene = new HeldScene(current);
  /** The order that `outcome` has an error for, as JSON. */
  let failed: string | undefined;
  let choice = { label: "", isAvailable: true };

  // One button starts and cancels, so that the keyboard's focus stays where it is.
  const action = ignoringDoubleClicks(h("button", { type: "button" }));
  action.addEventListener("click", () => (running ? running.abort() : element.requestSubmit()));
  const stage = h("span", { class: "field-help" });
  const bar = h("progress", { class: "progress", "aria-label": "Export progress" });
  const progress = h("div", { class: "field" }, bar, stage);
  const outcome = h("p", { class: "note", role: "status" });
  const form = exportForm(formats, store, (label, isAvailable) => {
    if (label === choice.label && isAvailable === choice.isAvailable) return;
    choice = { label, isAvailable };
    outcome.textContent = "";
    showAction();
  });
  const preview = new Preview();
  const result = h("div", { class: "export-outcome" }, outcome);
  const element = h("form", { class: "export" }, preview.element, form.element, action, result);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!running && choice.isAvailable) void run(form.read(scene.read()));
  });
  container.replaceChildren(element);
  element.addEventListener("input", () => {
    scene.release();
    outcome.textContent = "";
  });
  for (const type of ["input", "change"]) element.addEventListener(type, describe);
  store.watch(describe);

  /** Shows what would be saved. An export that is running gets the machine to itself. */
  function describe(): void {
    preview.element.hidden = !choice.isAvailable;
    if (element.offsetParent === null || !choice.isAvailable) {
      scene.release();
      preview.stop();
      return;
    }
    const shown = scene.read();
    const request = form.read(shown);
    if (failed && failed !== JSON.stringify(request.order))
      [outcome.textContent, failed] = ["", undefined];
    const wrong = element.querySelector<HTMLInputElement>("input:invalid");
    const remarks = [omissions(store, request), request.asOnScreen && shown.isPlaying && HELD];
    if (wrong) preview.refuse(`${wrong.labels?.[0]?.textContent}: ${wrong.validationMessage}`);
    else if (running) preview.stop();
    else preview.show(request, Number(store.value("particles")), remarks.filter(Boolean).join(" "));
  }

  function showAction(): void {
    action.className = running ? "button wide" : "button wide primary";
    action.hidden = !running && !choice.isAvailable;
    action.replaceChildren(...(running ? ["Cancel"] : [icon(Download), `Save ${choice.label}`]));
  }

  async function* watched(reports: AsyncIterable<Report>): AsyncGenerator<Report> {
    for await (const report of reports) {
      bar.value = report.share;
      const task = report.growing ? "Growing the tree" : "Writing the file";
      setText(stage, `${task}: ${Math.floor(report.share * 100)}%`);
      yield report;
    }
  }

  async function run(request: Request): Promise<void> {
    running = new AbortController();
    const { signal } = running;
    preview.stop();
    showAction();
    [outcome.textContent, outcome.className, failed] = ["", "note", undefined];
    [bar.value, stage.textContent] = [0, "Starting"];
    outcome.before(progress);
    try {
      const file = await fileOf(request, watched(reportsOf(request.order, signal)));
      signal.throwIfAborted();
      save(file);
      outcome.textContent = `Saved ${file.name} (${sizeInWords(file.size)}).`;
    } catch (error) {
      outcome.classList.toggle("error", !signal.aborted);
      outcome.textContent = signal.aborted
        ? "Cancelled."
        : `The export failed: ${withLabels(messageOf(error), request.format)}.`;
      if (!signal.aborted) failed = JSON.stringify(request.order);
    }
    running = undefined;
    progress.remove();
    showAction();
    describe();
  }

  return describe;
}
