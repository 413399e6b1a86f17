import { csvButton } from "../measure/csv";
import { entry, figure } from "../measure/figure";
import {
  isFitted,
  isPlainGrowth,
  METHOD_NAMES,
  METHODS,
  type MethodName,
  publishedFor,
  samplesOf,
} from "../measure/methods";
import { ownPicture } from "../measure/own-picture";
import { plot } from "../measure/plot";
import { manySeeds } from "../measure/seeds";
import type { Studio } from "../studio";
import { grouped, titled } from "../text";
import { throttle } from "../throttle";
import { h, setText } from "../ui/dom";
import { choices, section } from "../ui/fields";

const ABOUT_ERRORS = "Dots are fitted, and ± is how much the fit would scatter over seeds.";

const REFRESH_MS = 250;
/** Measuring reads every particle, so large trees are measured less often: at most 5% of the time. */
const REST_PER_MS_OF_WORK = 20;

export function buildMeasure(body: HTMLElement, { store, stage, panels, notices }: Studio): void {
  const figures = { gyration: figure(METHODS.gyration), boxes: figure(METHODS.boxes) };
  const figureInPrint = h("span");
  const published = h("p", { class: "published" }, h("b", {}, "Published"), figureInPrint);
  const [count, rate] = [entry("Particles"), entry("Particles per second")];
  const gyration = entry("Radius of gyration");
  const chart = h("div");
  const meaning = h("p", { class: "field-help" });

  let plotted: MethodName = "gyration";
  let restUntilMs = 0;
  const plots = choices({
    label: "Plot",
    options: METHOD_NAMES.map((value) => ({ value, label: titled(value) })),
    onChange(name) {
      [plotted, restUntilMs] = [name, 0];
      refresh();
    },
  });
  const points = csvButton(
    () => store.link,
    "points",
    () => {
      const header = `${METHODS[plotted].columns},fitted`;
      const { fit, curve } = stage.measures()?.[plotted] ?? {};
      if (!fit || !curve) return [header, []];
      return [header, samplesOf(curve).map(([x, y]) => [x, y, Number(isFitted(fit, x))])];
    },
    () => plotted,
  );
  body.append(
    section(
      "Fractal dimension",
      h("dl", { class: "figures" }, figures.gyration.element, figures.boxes.element),
      published,
    ),
    plots.element,
    chart,
    meaning,
    points,
    h("dl", { class: "facts" }, count.element, rate.element, gyration.element),
    manySeeds(store),
    ownPicture(notices),
  );

  const refresh = throttle(REFRESH_MS, () => {
    const { tree } = stage;
    if (panels.current !== "Measure" || !tree) return;
    setText(count.value, grouped(tree.count));
    setText(rate.value, stage.rate.perSecond ? grouped(stage.rate.perSecond) : "–");

    const startMs = performance.now();
    if (startMs < restUntilMs && tree.state === "playing") return;
    const measures = stage.measures();
    if (!measures) return;
    const [radii, samples] = [
      samplesOf(measures.gyration.curve),
      samplesOf(measures[plotted].curve),
    ];
    restUntilMs = startMs + REST_PER_MS_OF_WORK * (performance.now() - startMs);

    const [isPlain, method] = [isPlainGrowth(store), METHODS[plotted]];
    for (const name of METHOD_NAMES) figures[name].show(measures[name].fit);
    const { dimension, text, source } = publishedFor(store);
    published.hidden = !isPlain;
    setText(figureInPrint, ` ${text} (${source})`);
    const notComparable = `The published ${dimension} is for free growth from one root, unlike this tree.`;
    setText(meaning, [method.meaning, ABOUT_ERRORS, isPlain ? "" : notComparable].join(" "));
    setText(gyration.value, `${(radii.at(-1)?.[1] ?? 0).toFixed(1)} diameters`);
    const extras = plotted === "gyration" && {
      reach: tree.length,
      slope: isPlain ? 1 / dimension : undefined,
    };
    chart.replaceChildren(
      plot({ axes: method.axes, samples, fit: measures[plotted].fit, ...extras }),
    );
  });
  stage.progressed.on(refresh);
  panels.changed.on(refresh);
}
