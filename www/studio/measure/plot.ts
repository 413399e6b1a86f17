/** A log-log plot, with the fitted points picked out. */

import { compact } from "../text";
import { svg } from "../ui/dom";
import { type Fit, isFitted, type Sample } from "./methods";

const [WIDTH, HEIGHT] = [312, 240];
const [LEFT, RIGHT, TOP, BOTTOM] = [30, WIDTH - 14, 22, HEIGHT - 36];
/** Beyond this many decades, labels on each would touch. */
const MOST_LABELS = 6;

/** A logarithmic axis over whole decades that hold `values`, from `start` to `end` on the plot. */
function axis(values: number[], start: number, end: number) {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  const place = (value: number) =>
    start + ((Math.log10(value) - low) / (high - low)) * (end - start);
  const stride = high - low > MOST_LABELS ? 2 : 1;
  const ticks: number[] = [];
  for (let power = low; power <= high; power += stride) ticks.push(10 ** power);
  return { place, ticks };
}

interface Series {
  samples: Sample[];
  fit: Fit;
}

export interface Plot extends Series {
  axes: [x: string, y: string];
  /** Another to compare it with, which is drawn behind it. */
  beside?: Series | undefined;
  /** An x to leave room for. */
  reach?: number;
  /** That of a rising line to draw through the last sample. */
  slope?: number | undefined;
}

export function plot({ axes, samples, fit, beside, reach, slope }: Plot): SVGSVGElement {
  const [first = [1, 1]] = samples;
  const all = [...samples, ...(beside?.samples ?? [])];
  const x = axis([first[0], reach ?? first[0], ...all.map(([x]) => x)], LEFT, RIGHT);
  const y = axis([first[1], ...all.map(([, y]) => y)], BOTTOM, TOP);
  const text = (label: string, atX: number, atY: number, anchor: string) =>
    svg("text", { x: atX, y: atY, "text-anchor": anchor }, label);
  const line = (points: Sample[], name: string) => {
    const placed = points.map(([across, up]) => `${x.place(across)},${y.place(up)}`);
    return svg("polyline", { class: name, points: placed.join(" ") });
  };

  const label = `${axes[1]} against ${axes[0].toLowerCase()}, on logarithmic axes`;
  const chart = svg(
    "svg",
    { class: "plot", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label },
    text(axes[1], 0, 9, "start"),
    text(axes[0], WIDTH, HEIGHT - 3, "end"),
  );
  for (const tick of x.ticks) {
    const at = x.place(tick);
    chart.append(svg("path", { d: `M${at} ${TOP}V${BOTTOM}` }));
    chart.append(text(compact(tick), at, BOTTOM + 16, "middle"));
  }
  for (const tick of y.ticks) {
    const at = y.place(tick);
    chart.append(svg("path", { d: `M${LEFT} ${at}H${RIGHT}` }));
    chart.append(text(compact(tick), LEFT - 7, at + 3.5, "end"));
  }

  const last = samples.at(-1);
  if (last && slope) {
    const lowest = Math.max(y.ticks[0] ?? 1, last[1] / last[0] ** slope);
    chart.append(line([[last[0] * (lowest / last[1]) ** (1 / slope), lowest], last], "reference"));
  }
  const marks = (series: Series): SVGElement[] => [
    line(series.samples, "measured"),
    ...series.samples
      .filter(([across]) => isFitted(series.fit, across))
      .map(([across, up]) => svg("circle", { cx: x.place(across), cy: y.place(up), r: 2.4 })),
  ];
  if (beside) chart.append(svg("g", { class: "beside" }, ...marks(beside)));
  chart.append(...marks({ samples, fit }));
  return chart;
}
