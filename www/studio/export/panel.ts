import { Download } from "lucide";
import type { Store } from "../settings/store";
import { messageOf } from "../text";
import { button, icon } from "../ui/button";
import { h, setText } from "../ui/dom";
import { exportForm, type Request, type Scene } from "./form";
import { type Format, loadFormats } from "./formats";
import type { Report } from "./job";
import { omissions } from "./omissions";
import { Preview } from "./preview";
import { gather, reportsOf } from "./reports";
import { fileName, save, sizeInWords } from "./save";
import type { Container } from "./video";
import "./export.css";

/**
 * Fills `container` with the export controls for the tree that `current` describes. Gives a function
 * to call whenever that tree's view changes, or the panel opens or closes.
 */
export function mountExportPanel(
  container: HTMLElement,
  store: Store,
  current: () => Scene,
): () => void {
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
  let choice = { label: "", isAvailable: true };

  // One button starts and cancels, so that the keyboard's focus stays where it is.
  const action = h("button", { type: "button" });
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
  const actions = h("div", { class: "export-actions" }, action, outcome);
  const [preview, lacking] = [new Preview(), h("p", { class: "field-help" })];
  const element = h(
    "form",
    { class: "stack export" },
    preview.element,
    lacking,
    form.element,
    actions,
  );
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!running && choice.isAvailable) void run(form.read(current()));
  });
  container.replaceChildren(element);
  for (const type of ["input", "change"]) element.addEventListener(type, describe);
  store.watch(describe);

  /** Shows what would be saved. An export that is running gets the machine to itself. */
  function describe(): void {
    const isOpen = element.offsetParent !== null;
    const request = isOpen && choice.isAvailable && element.checkValidity() && form.read(current());
    lacking.textContent = request ? omissions(store, request) : "";
    lacking.hidden = !lacking.textContent;
    if (request && !running) preview.show(request, Number(store.value("particles")));
    else preview.stop();
    if (!choice.isAvailable) preview.element.hidden = true;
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
    [outcome.textContent, outcome.className] = ["", "note"];
    [bar.value, stage.textContent] = [0, "Starting"];
    action.after(progress);
    try {
      const file = await make(request, watched(reportsOf(request.order, signal)));
      signal.throwIfAborted();
      const name = fileName(request.order.link, request.extension);
      save(file, name);
      outcome.textContent = `Saved ${name} (${sizeInWords(file.size)}).`;
    } catch (error) {
      outcome.classList.toggle("error", !signal.aborted);
      outcome.textContent = signal.aborted
        ? "Cancelled."
        : `The export failed: ${messageOf(error)}`;
    }
    running = undefined;
    progress.remove();
    showAction();
    describe();
  }

  return describe;
}

async function make({ order, format, extension }: Request, reports: AsyncIterable<Report>) {
  if ("framesPerSecond" in order.product) {
    const { encodeVideo } = await import("./video");
    return encodeVideo(reports, { container: extension as Container, ...order.product });
  }
  return gather(reports, format.type);
}
