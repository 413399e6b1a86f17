/** The log-log plot of gyration against count. */

import { compact } from "../text";
import { svg } from "../ui/dom";

export type Sample = [count: number, gyration: number];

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

/** Plots `samples`, with a line of slope 1 / `reference` through the last if that is given. */
export function plot(samples: Sample[], target: number, reference?: number): SVGSVGElement {
  const x = axis([1, target, ...samples.map(([count]) => count)], LEFT, RIGHT);
  const y = axis([samples[0]?.[1] ?? 1, ...samples.map(([, gyration]) => gyration)], BOTTOM, TOP);
  const text = (label: string, atX: number, atY: number, anchor: string) =>
    svg("text", { x: atX, y: atY, "text-anchor": anchor }, label);
  const line = (points: Sample[], name: string) => {
    const placed = points.map(([count, gyration]) => `${x.place(count)},${y.place(gyration)}`);
    return svg("polyline", { class: name, points: placed.join(" ") });
  };

  const label = "Radius of gyration against particle count, on logarithmic axes";
  const chart = svg(
    "svg",
    { class: "plot", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label },
    text("Radius of gyration", 0, 9, "start"),
    text("Particles", WIDTH, HEIGHT - 3, "end"),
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
  if (!last) return chart;
  const [count, gyration] = last;
  if (reference) {
    const lowest = Math.max(y.ticks[0] ?? 1, gyration / count ** (1 / reference));
    chart.append(line([[count * (lowest / gyration) ** reference, lowest], last], "reference"));
  }
  chart.append(line(samples, "measured"));
  chart.append(svg("circle", { cx: x.place(count), cy: y.place(gyration), r: 3.5 }));
  return chart;
}
