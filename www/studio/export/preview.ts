import { messageOf } from "../text";
import { h, setText } from "../ui/dom";
import type { Request } from "./form";
import type { Order } from "./job";
import { gather, reportsOf } from "./reports";

/** A picture's longer side here. It has the same ink at any size. */
const SIDE_PX = 720;
/** Typing and dragging go on for this long before a preview starts. */
const SETTLE_MS = 250;
/** A preview grows the tree again, and the browser has to draw every shape of an SVG. */
const MOST_PARTICLES = 2_000_000;
const MOST_SHAPES = 200_000;

/** The order for a picture of what `order` gives, if that is something to look at. */
function smaller({ order, format }: Request): Order | undefined {
  const { size, view } = order.options;
  if (format.family === "vector") return order;
  if (format.family === "mesh") return { ...order, product: { previewOf: format.name } };
  if (!size) return undefined;
  const sides = size.split("x").map(Number);
  const shrink = Math.min(1, SIDE_PX / Math.max(...sides));
  const shrunk = sides.map((side) => Math.ceil(side * shrink)).join("x");
  return { ...order, product: { format: "png" }, options: { size: shrunk, ...(view && { view }) } };
}

/** Shows what would be saved. It is made by the code that saves, in a worker of its own. */
export class Preview {
  readonly #image = h("img", { alt: "Preview of the file" });
  readonly #note = h("figcaption", { class: "field-help" });
  readonly element = h("figure", { class: "preview" }, this.#image, this.#note);
  /** The order that is on show or on its way, as JSON. */
  #key: string | undefined;
  #running: AbortController | undefined;

  /** `particles` is the link's count, of which the request may ask for only a part. */
  show(request: Request, particles: number): void {
    const order = smaller(request);
    const key = JSON.stringify(order);
    this.element.hidden = !order;
    if (key === this.#key) return;
    this.stop();
    this.#key = key;
    const most = order?.options.marks === "particles" ? MOST_SHAPES : MOST_PARTICLES;
    if (!order || (order.count ?? particles) > most) {
      this.#finish(undefined, "This tree is too large to preview.");
      return;
    }
    this.#running = new AbortController();
    setText(this.#note, "");
    this.element.setAttribute("aria-busy", "true");
    const { family, type } = request.format;
    void this.#make(order, family === "vector" ? type : "image/png", this.#running.signal);
  }

  /** Drops a preview that is on its way. */
  stop(): void {
    if (this.#running) this.#key = undefined;
    this.#running?.abort();
    this.#running = undefined;
    this.element.removeAttribute("aria-busy");
  }

  async #make(order: Order, type: string, signal: AbortSignal): Promise<void> {
    try {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      signal.throwIfAborted();
      const picture = await gather(reportsOf(order, signal), type);
      signal.throwIfAborted();
      // Outlines are hairlines, which a thumbnail would lose.
      const isCut = order.options.marks === "outline";
      const filled =
        isCut &&
        (await picture.text())
          .replace('fill="none"', 'fill="#8a6a44"')
          .replace('stroke="#ff0000"', "");
      if (!signal.aborted) this.#finish(filled ? new Blob([filled], { type }) : picture, "");
    } catch (error) {
      if (!signal.aborted) this.#finish(undefined, `${messageOf(error)}.`);
    }
  }

  #finish(picture: Blob | undefined, note: string): void {
    this.#running = undefined;
    URL.revokeObjectURL(this.#image.src);
    if (picture) this.#image.src = URL.createObjectURL(picture);
    else this.#image.removeAttribute("src");
    setText(this.#note, note);
    this.element.removeAttribute("aria-busy");
  }
}
