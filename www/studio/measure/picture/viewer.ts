/** The picture, with what counts laid over it, and handles for the crop and the centre. */

import type { Box, Point } from "../../drawing/grid";
import { h, uniqueId } from "../../ui/dom";
import type { Dimensions } from "./dimensions";
import { bindHandle } from "./handle";
import { paint } from "./paint";
import { type Adjustments, inPicture, LEAST_SIDE_PX, type Selection, type Size } from "./specimen";

const HELP =
  "Drag the corners to leave out any dish or table, and the cross to where growth began. Arrow keys work too.";

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** The start and length of a stretch within `whole`, once its start or its end has moved. */
function resized(start: number, length: number, whole: number, isEnd: boolean, by: number) {
  const end = start + length;
  if (isEnd) return [start, clamp(end + by, start + LEAST_SIDE_PX, whole) - start] as const;
  const moved = clamp(start + by, 0, end - LEAST_SIDE_PX);
  return [moved, end - moved] as const;
}

export class Viewer {
  readonly element: HTMLElement;
  readonly #size: Size;
  readonly #counted = h("canvas", { class: "counted" });
  readonly #crop = h("div", { class: "crop" });
  readonly #reach = h("div", { class: "reach", hidden: true });
  readonly #corners = h("div", { class: "corners" });
  readonly #cross: HTMLElement;
  #box: Box;
  #centre: Point = { x: 0, y: 0 };

  /** `shown` is a smaller copy of a picture of this `size`. */
  constructor(size: Size, shown: ImageData, adjust: (changes: Partial<Adjustments>) => void) {
    const { width, height } = size;
    this.#size = size;
    this.#box = { x: 0, y: 0, width, height };
    const label = "Your picture, with the pixels that count picked out";
    const photo = h("canvas", { class: "photo", role: "img", "aria-label": label });
    paint(photo, shown);
    const help = h("p", { id: uniqueId(), class: "field-help" }, HELP);
    const handle = (name: string, look: string): HTMLElement =>
      h("button", { type: "button", class: look, "aria-label": name, "aria-describedby": help.id });
    this.#cross = handle("Centre", "cross");
    this.#cross.hidden = true;
    const clipped = h("div", { class: "clipped" }, photo, this.#counted, this.#reach, this.#crop);
    const frame = h("div", { class: "frame" }, clipped, this.#corners, this.#cross);
    frame.style.setProperty("--aspect", String(width / height));
    this.element = h("div", { class: "field" }, h("div", { class: "viewer" }, frame), help);

    // A key moves a handle by a pixel at least, however small the picture.
    const whole = (length: number): number => Math.sign(length) * Math.ceil(Math.abs(length));
    const bind = (element: HTMLElement, move: (crop: Box, centre: Point, by: Point) => void) =>
      bindHandle(element, frame, () => {
        const [crop, centre] = [this.#box, this.#centre];
        return ({ x, y }) => move(crop, centre, { x: whole(x * width), y: whole(y * height) });
      });
    for (const row of ["top", "bottom"]) {
      for (const side of ["left", "right"]) {
        const corner = handle(`Crop, ${row} ${side} corner`, `corner ${row} ${side}`);
        bind(this.#corners.appendChild(corner), (crop, _, by) => {
          const [x, across] = resized(crop.x, crop.width, width, side === "right", by.x);
          const [y, down] = resized(crop.y, crop.height, height, row === "bottom", by.y);
          adjust({ crop: { x, y, width: across, height: down } });
        });
      }
    }
    bind(this.#crop, (crop, _, by) => {
      const x = clamp(crop.x + by.x, 0, width - crop.width);
      adjust({ crop: { ...crop, x, y: clamp(crop.y + by.y, 0, height - crop.height) } });
    });
    bind(this.#cross, (_, { x, y }, by) =>
      adjust({ centre: { x: clamp(x + by.x, 0, width), y: clamp(y + by.y, 0, height) } }),
    );
  }

  /** At once, while what follows from them is still being worked out. */
  showAdjustments({ crop, isRound, centre }: Adjustments): void {
    this.#box = crop;
    for (const element of [this.#crop, this.#corners]) this.#place(element, crop);
    this.#crop.classList.toggle("round", isRound);
    if (centre) this.#showCentre(centre);
  }

  showCounted({ crop }: Selection, image: ImageData | undefined): void {
    paint(this.#counted, image);
    this.#place(this.#counted, crop);
  }

  /** The centre, and the largest circle that was fitted. */
  showMass(selection: Selection, measured: Dimensions | undefined): void {
    const fit = measured?.mass.fit;
    this.#cross.hidden = !measured;
    this.#reach.hidden = !fit || "reason" in fit;
    if (measured) this.#showCentre(inPicture(selection, measured.centre));
    if (!fit || "reason" in fit) return;
    const side = (2 * fit.to * selection.crop.width) / selection.contrast.strengths.cols;
    this.#place(this.#reach, { ...this.#centre, width: side, height: side });
  }

  #showCentre(centre: Point): void {
    this.#centre = centre;
    for (const element of [this.#cross, this.#reach]) this.#place(element, centre);
  }

  #place({ style }: HTMLElement, place: Point | Box): void {
    const { width, height } = this.#size;
    style.left = `${(100 * place.x) / width}%`;
    style.top = `${(100 * place.y) / height}%`;
    if (!("width" in place)) return;
    style.width = `${(100 * place.width) / width}%`;
    style.height = `${(100 * place.height) / height}%`;
  }
}
