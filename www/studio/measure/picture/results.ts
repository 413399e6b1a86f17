/** A picture's dimensions and their plot, beside those of a simulated tree. */

import type { Box } from "../../drawing/grid";
import { grouped, listed, titled } from "../../text";
import { setAvailable } from "../../ui/button";
import { h, setText } from "../../ui/dom";
import { choices } from "../../ui/fields";
import { csvButton, type Table } from "../csv";
import { figure } from "../figure";
import { isFitted, METHODS, type Method } from "../methods";
import { plot } from "../plot";
import { type Dimensions, LEAST_ERROR, type PictureFit, type PictureMethod } from "./dimensions";
import { type Colour, imageOf, OWN_COLOUR, paint, SIMULATED_COLOUR } from "./paint";
import type { Shape } from "./shape";
import type { Work } from "./work";

const PICTURE_METHODS: Record<PictureMethod, Method> = {
  boxes: {
    label: METHODS.boxes.label,
    axes: ["Box size in pixels", METHODS.boxes.axes[1]],
    columns: METHODS.boxes.columns,
    meaning: "Boxes half as wide are 2 to the power of the dimension times as many.",
    range: (from, to) => `Boxes of ${grouped(from)} to ${grouped(to)} pixels`,
  },
  mass: {
    label: "By mass",
    axes: ["Radius in pixels", "Pixels within it"],
    columns: "radius,pixels",
    meaning:
      "The pixels rise as the radius to the power of the dimension, which differs by 0.06 between trees.",
    range: (from, to) => `Radii of ${grouped(from)} to ${grouped(to)} pixels`,
  },
};
const NAMES = Object.keys(PICTURE_METHODS) as PictureMethod[];
const THUMBNAIL_SIDE_PX = 400;

/** Each is what was measured, or why nothing was. */
export interface Comparison {
  own: Dimensions | string;
  simulated: Dimensions | string;
}

function aboutError(fit: PictureFit): string {
  if ("reason" in fit) return "";
  const parts = Object.entries(fit.errors)
    .filter(([, error]) => error >= 0.005)
    .map(([choice, error]) => `${choice} (${error.toFixed(2)})`);
  return fit.error > LEAST_ERROR
    ? `Dots are fitted, and ± is how far your figure moves with another ${listed(parts)}.`
    : "Dots are fitted. Another threshold or range hardly moves your figure, so ± is the method’s own.";
}

/** The square of a given side around a shape. */
function squareAround({ bounds }: Shape, side: number): Box {
  const start = (from: number, length: number): number => from - Math.floor((side - length) / 2);
  const [x, y] = [start(bounds.x, bounds.width), start(bounds.y, bounds.height)];
  return { x, y, width: side, height: side };
}

function column(title: string, look: string, colour: Colour) {
  const canvas = h("canvas", { role: "img", "aria-label": `${title}, as it was measured` });
  const note = h("p", { class: "field-help" });
  const reason = h("p", { class: "reason" });
  const figures = NAMES.map((name) => ({ name, ...figure(PICTURE_METHODS[name]) }));
  const list = h("dl", { class: "figures" }, ...figures.map(({ element }) => element));
  const attributes = { class: `compared ${look}`, role: "group", "aria-label": title };
  return {
    element: h("div", attributes, h("h3", {}, title), canvas, reason, note, list),
    *show(measured: Dimensions | string, side: number): Work<void> {
      const shape = typeof measured === "string" ? undefined : measured.shape;
      const view = shape && squareAround(shape, side);
      paint(canvas, view && (yield* imageOf(shape, view, THUMBNAIL_SIDE_PX, colour)));
      for (const { name, show } of figures) {
        show(typeof measured === "string" ? { reason: "" } : measured[name].fit);
      }
      setText(reason, typeof measured === "string" ? measured : "");
      setText(note, shape ? `Branches ${shape.stroke.toFixed(1)} pixels wide` : "");
    },
  };
}

export class Results {
  readonly element: HTMLElement;
  readonly #columns = {
    own: column("Your picture", "own", OWN_COLOUR),
    simulated: column("Simulated tree", "simulated", SIMULATED_COLOUR),
  };
  readonly #chart = h("div", { class: "chart" });
  readonly #meaning = h("p", { class: "field-help" });
  readonly #spoken = h("p", { class: "visually-hidden", role: "status" });
  readonly save: HTMLButtonElement;
  #plotted: PictureMethod = "boxes";
  #shown: Comparison = { own: "", simulated: "" };

  constructor() {
    const plots = choices({
      label: "Plot",
      options: NAMES.map((value) => ({ value, label: titled(value) })),
      onChange: (name) => {
        this.#plotted = name;
        this.#plot();
      },
    });
    this.save = csvButton(
      () => "preset=picture",
      "points",
      () => this.#table(),
    );
    const { own, simulated } = this.#columns;
    this.element = h(
      "div",
      { class: "results stack" },
      h("div", { class: "comparison" }, own.element, simulated.element),
      plots.element,
      this.#chart,
      this.#meaning,
      this.#spoken,
    );
  }

  /** Marks the figures as those of earlier choices, until `show` has finished. */
  expire(): void {
    this.element.setAttribute("aria-busy", "true");
  }

  *show(comparison: Comparison): Work<void> {
    const { own, simulated } = comparison;
    // Both are drawn to one scale.
    const sides = [own, simulated].map((each) =>
      typeof each === "string" ? 0 : Math.max(each.shape.bounds.width, each.shape.bounds.height),
    );
    yield* this.#columns.own.show(own, Math.max(...sides));
    yield* this.#columns.simulated.show(simulated, Math.max(...sides));
    this.#shown = comparison;
    this.#plot();
    setAvailable(this.save, typeof own !== "string");
    this.element.setAttribute("aria-busy", "false");
    const inWords = (fit: PictureFit, name: string): string =>
      "reason" in fit ? `None by ${name}.` : `${fit.dimension.toFixed(2)} by ${name}.`;
    setText(
      this.#spoken,
      typeof own === "string" ? own : NAMES.map((name) => inWords(own[name].fit, name)).join(" "),
    );
  }

  #plot(): void {
    const { axes, meaning } = PICTURE_METHODS[this.#plotted];
    const [own, beside] = [this.#shown.own, this.#shown.simulated].map((each) =>
      typeof each === "string" ? undefined : each[this.#plotted],
    );
    this.#chart.replaceChildren(plot({ axes, samples: [], fit: { reason: "" }, ...own, beside }));
    setText(this.#meaning, `${meaning} ${own ? aboutError(own.fit) : ""}`);
  }

  #table(): Table {
    const rows = [this.#shown.own, this.#shown.simulated].flatMap((each, isSimulated) => {
      if (typeof each === "string") return [];
      const { samples, fit } = each[this.#plotted];
      return samples.map(([x, y]) => [x, y, Number(isFitted(fit, x)), isSimulated]);
    });
    return [`${PICTURE_METHODS[this.#plotted].columns},fitted,simulated`, rows];
  }
}
