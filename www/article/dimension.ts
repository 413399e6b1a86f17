// The figure that measures a tree as it grows, and plots its count against its radius.
import { part, tree, whenReady } from "./page";

const SVG = "http://www.w3.org/2000/svg";

/** The plot's edges in its own units, and the factors of ten that its axes span. */
const BOX = { left: 62, right: 388, top: 14, bottom: 256 };
const DECADES = { radius: 3, count: 5 };

/** Measuring reads every particle. */
const EVERY_MS = 200;

const x = (radius: number): number =>
  BOX.left + ((BOX.right - BOX.left) * Math.log10(radius)) / DECADES.radius;
const y = (count: number): number =>
  BOX.bottom + ((BOX.top - BOX.bottom) * Math.log10(count)) / DECADES.count;

function mark(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

/** The axes, and the laws of a line and of a disc of the same particles. */
function frame(): SVGElement[] {
  const powers = (decades: number) => Array.from({ length: decades + 1 }, (_, nth) => 10 ** nth);
  const label = (x: number, y: number, text: string, anchor = "middle") =>
    mark("text", { x, y, "text-anchor": anchor }, text);
  const law = (from: [number, number], to: [number, number]) =>
    mark("path", { class: "law", d: `M${x(from[0])} ${y(from[1])}L${x(to[0])} ${y(to[1])}` });
  return [
    ...powers(DECADES.count).flatMap((count) => [
      mark("path", { class: "rule", d: `M${BOX.left} ${y(count)}H${BOX.right}` }),
      label(BOX.left - 6, y(count) + 4, count.toLocaleString("en"), "end"),
    ]),
    ...powers(DECADES.radius).map((radius) =>
      label(
        x(radius),
        BOX.bottom + 18,
        radius.toLocaleString("en"),
        radius === 1000 ? "end" : "middle",
      ),
    ),
    label((BOX.left + BOX.right) / 2, BOX.bottom + 38, "Radius of gyration, in particles"),
    label(BOX.left + 6, BOX.top + 17, "Particles", "start"),
    law([1, 3], [1000, 3000]),
    law([1, 7.3], [117, 100_000]),
    label(BOX.right, y(280), "A line: 1", "end"),
    label(x(52), y(32_000), "A disc: 2", "end"),
  ];
}

/** A dot for the first so many particles, about five times in each factor of ten. */
function dots(positions: Float64Array): SVGElement[] {
  const marks: SVGElement[] = [];
  for (let count = 1, next = 10, squares = 0; 2 * count < positions.length; count++) {
    squares += (positions[2 * count] ?? 0) ** 2 + (positions[2 * count + 1] ?? 0) ** 2;
    if (count < Math.round(next)) continue;
    marks.push(mark("circle", { cx: x(Math.sqrt(squares / count)), cy: y(count), r: 3.5 }));
    next *= 10 ** 0.2;
  }
  return marks;
}

export function measureLive(): void {
  const [figure, reading, data] = [tree("measured"), part("dimension"), mark("g", {})];
  part("plot").append(...frame(), data);
  let measuredAt = 0;
  const measure = (): void => {
    measuredAt = performance.now();
    const { dimension, dimension_error: error } = figure.measure() ?? {};
    reading.textContent =
      dimension && error ? `${dimension.toFixed(2)} ± ${error.toFixed(2)}` : "…";
    data.replaceChildren(...dots(figure.positions()));
  };
  whenReady(figure, measure);
  figure.addEventListener("progress", () => performance.now() - measuredAt > EVERY_MS && measure());
  figure.addEventListener("done", measure);
  // Paper gets the finished tree, so it should get its plot too.
  addEventListener("beforeprint", () => {
    figure.step(Number.POSITIVE_INFINITY);
    measure();
  });
  part("another").addEventListener("click", () => {
    figure.setAttribute("seed", String(Number(figure.getAttribute("seed")) + 1));
  });
}
