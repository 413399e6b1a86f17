/** The part of Measure that grows many seeds, and sums them up. */

import { loadEngine } from "../../element";
import type { Store } from "../settings/store";
import { counted, grouped, messageOf } from "../text";
import { button } from "../ui/button";
import { h, setText } from "../ui/dom";
import { choices, section } from "../ui/fields";
import { csvButton, type Table } from "./csv";
import { type Run, runsOf, statisticsOf } from "./ensemble";
import { type Fit, isPlainGrowth, METHOD_NAMES, METHODS, publishedFor } from "./methods";
import { Subject } from "./subject";

const SIZES = ["10", "30", "100", "300"] as const;
const INVITATION = "One tree is one sample. The mean of many is far surer.";

const row = (label: string, ...cells: string[]) =>
  h("tr", {}, h("th", { scope: "row" }, label), ...cells.map((cell) => h("td", {}, cell)));

function summaryRows(runs: Run[], subject: Subject): HTMLElement[] {
  const summary = (label: string, values: number[], digits: number) => {
    const statistics = statisticsOf(values);
    if (!statistics) return row(label, "–", "–");
    const { mean, error, spread } = statistics;
    return row(label, `${mean.toFixed(digits)} ± ${error.toFixed(digits)}`, spread.toFixed(digits));
  };
  const dimensions = (fits: Fit[]) => fits.flatMap((fit) => ("reason" in fit ? [] : fit.dimension));
  return [
    ...METHOD_NAMES.map((name) =>
      summary(METHODS[name].label, dimensions(runs.map((run) => run[name])), 3),
    ),
    ...(isPlainGrowth(subject) ? [row("Published", publishedFor(subject).text, "")] : []),
    summary(
      "Radius",
      runs.map((run) => run.radius),
      1,
    ),
  ];
}

function tableOf(runs: Run[]): Table {
  const cells = (fit: Fit) =>
    "reason" in fit ? [undefined, undefined] : [fit.dimension, fit.error];
  return [
    "seed,count,gyration,dimension,dimension_error,box_dimension,box_dimension_error",
    runs.map((run) => [
      run.seed,
      run.count,
      run.radius,
      ...cells(run.gyration),
      ...cells(run.boxes),
    ]),
  ];
}

/** Growth may end before `particles`, and at another count for each seed. */
function tally(runs: Run[]): string {
  const counts = runs.map((run) => run.count);
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  if (runs.length === 0) return "0 trees.";
  const sizes = (least < most ? `${grouped(least)} to ` : "") + counted(most, "particle");
  return `${counted(runs.length, "tree")} of ${sizes}.`;
}

export function manySeeds(store: Store): HTMLElement {
  let [seeds, runs] = [Number(SIZES[0]), [] as Run[]];
  let running: AbortController | undefined;
  let subject = new Subject(store.catalog, store.link);

  const status = h("p", { class: "field-help", role: "status" });
  const body = h("tbody");
  const heads = ["Mean", "Spread"].map((title) => h("th", { scope: "col" }, title));
  const table = h("table", { class: "runs" }, h("thead", {}, h("tr", {}, h("td"), ...heads)), body);
  const source = h("p", { class: "field-help" });
  const label = h("p", { class: "field-help" });
  const save = csvButton(
    () => subject.link,
    "runs",
    () => tableOf(runs),
  );
  const results = h("div", { class: "stack" }, label, table, source, save);
  const showLabel = (): void => {
    const stale = subject.includes(store.link) ? "" : " The tree on screen has other settings.";
    setText(label, `Grown with ${subject.describe()}.${stale}`);
  };
  const show = (message: string): void => {
    setText(status, message);
    setText(action.querySelector("span") ?? action, running ? "Cancel" : "Grow and measure them");
    results.hidden = runs.length === 0;
    setText(source, `The published value is from ${publishedFor(subject).source}.`);
    source.hidden = !isPlainGrowth(subject);
    body.replaceChildren(...summaryRows(runs, subject));
  };

  async function run(total: number, { signal }: AbortController): Promise<void> {
    let message: string;
    try {
      show(`Growing seed 1 of ${total}…`);
      for await (const result of runsOf(await loadEngine(), subject.link, total, signal)) {
        runs.push(result);
        show(`Growing seed ${result.seed + 1} of ${total}…`);
      }
      message = tally(runs);
    } catch (error) {
      message = messageOf(error);
    }
    if (!signal.aborted) stop(message);
  }
  function stop(message: string): void {
    running?.abort();
    running = undefined;
    show(message);
  }
  const action = button({
    label: "",
    kind: "primary",
    onClick() {
      if (running) return stop(`Cancelled after ${tally(runs)}`);
      subject = new Subject(store.catalog, store.link);
      [runs, running] = [[], new AbortController()];
      showLabel();
      void run(seeds, running);
    },
  });

  show(INVITATION);
  store.changed.on(({ isStroke }) => {
    // A Look slider changes the link in every frame, and never the trees.
    if ((running || runs.length > 0) && (!store.isInGesture || isStroke)) showLabel();
  });
  const sizes = choices({
    label: "Seeds",
    options: SIZES.map((value) => ({ value, label: value })),
    onChange(value) {
      seeds = Number(value);
    },
  });
  return section("Many seeds", sizes.element, action, status, results);
}
