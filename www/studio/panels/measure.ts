import type { Store } from "../settings/store";
import type { Studio } from "../studio";
import { grouped } from "../text";
import { throttle } from "../throttle";
import { h, setText } from "../ui/dom";
import { plot, type Sample } from "./plot";

/** Of off-lattice growth from infinity (Menshutin and Shchur, 2006). */
const PUBLISHED_DIMENSION = 1.71;

/** The growth that the published figure is for. */
const PLAIN_GROWTH: Record<string, string[]> = {
  walk: ["brownian", "steps"],
  launch: ["far"],
  root: ["center"],
  drawing: ["none"],
  stickiness: ["1"],
  bias: ["0"],
  wind: ["0"],
  swirl: ["0"],
  symmetry: ["1"],
  mirror: ["off"],
};

const MEANING =
  "A line has dimension 1 and a filled disc 2. This one is fitted to the slope of the plot.";
const NOT_COMPARABLE = " The published 1.71 is for free growth from one root, unlike this tree.";

const REFRESH_MS = 250;
/** Measuring reads every particle, so large trees are measured less often: at most 5% of the time. */
const REST_PER_MS_OF_WORK = 20;

const isPlainGrowth = (store: Store): boolean =>
  Object.entries(PLAIN_GROWTH).every(([key, values]) => values.includes(store.value(key)));

function samplesOf(curve: Float64Array): Sample[] {
  const pairs = Array.from({ length: curve.length / 2 }, (_, at): Sample => {
    return [curve[2 * at] ?? 0, curve[2 * at + 1] ?? 0];
  });
  return pairs.filter(([count, gyration]) => count > 0 && gyration > 0);
}

function entry(label: string, kind = "") {
  const value = h("dd");
  return { value, element: h("div", { class: kind }, h("dt", {}, label), value) };
}

export function buildMeasure(body: HTMLElement, { store, stage, playback, panels }: Studio): void {
  const fitted = entry("Fitted dimension", "measured");
  const published = entry("Published", "reference");
  const [count, rate] = [entry("Particles"), entry("Particles per second")];
  const gyration = entry("Radius of gyration");
  const chart = h("div");
  const meaning = h("p", { class: "field-help" });
  published.value.textContent = String(PUBLISHED_DIMENSION);
  // With no control inside, it has to take the focus itself to scroll by keyboard.
  body.tabIndex = 0;
  body.append(
    h("dl", { class: "figures" }, fitted.element, published.element),
    chart,
    meaning,
    h("dl", { class: "facts" }, count.element, rate.element, gyration.element),
  );

  let restUntilMs = 0;
  const refresh = throttle(REFRESH_MS, () => {
    const { simulation } = stage;
    if (panels.current !== "Measure" || !simulation) return;
    setText(count.value, grouped(stage.count));
    setText(rate.value, stage.rate.perSecond ? grouped(stage.rate.perSecond) : "–");

    const startMs = performance.now();
    if (startMs < restUntilMs && playback.state === "playing") return;
    const samples = samplesOf(simulation.gyrationCurve());
    setText(fitted.value, simulation.dimension?.toFixed(2) ?? "–");
    restUntilMs = startMs + REST_PER_MS_OF_WORK * (performance.now() - startMs);

    const reference = isPlainGrowth(store) ? PUBLISHED_DIMENSION : undefined;
    published.element.hidden = !reference;
    setText(meaning, reference ? MEANING : MEANING + NOT_COMPARABLE);
    setText(gyration.value, `${(samples.at(-1)?.[1] ?? 0).toFixed(1)} diameters`);
    chart.replaceChildren(plot(samples, playback.length, reference));
  });
  playback.changed.on(refresh);
  panels.changed.on(refresh);
}
