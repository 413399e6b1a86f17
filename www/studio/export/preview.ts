import { ImageOff } from "lucide";
import { messageOf } from "../text";
import { icon } from "../ui/button";
import { h, setText } from "../ui/dom";
import type { Request } from "./form";
import { isData } from "./formats";
import type { Order } from "./job";
import { gather, reportsOf } from "./reports";
import { facts, withLabels } from "./wording";

/** Typing and dragging go on for this long before a preview starts. */
const SETTLE_MS = 250;
/** A preview grows the tree again, and the browser has to draw every shape of an SVG. */
const MOST_PARTICLES = 2_000_000;
const MOST_SHAPES = 200_000;

/** Shows what would be saved, or why it cannot be. It is made by the code that saves, in a worker of its own. */
export class Preview {
  readonly #image = h("img", { alt: "Preview of the file" });
  readonly #frame = h("div", { class: "preview-frame" }, this.#image, icon(ImageOff));
  readonly #facts = h("p", { class: "preview-facts" });
  readonly #remark = h("p", { class: "field-help" });
  readonly #refusal = h("p", { class: "preview-refusal", "aria-live": "polite" });
  readonly element = h(
    "figure",
    { class: "preview" },
    this.#frame,
    h("figcaption", {}, this.#refusal, this.#facts, this.#remark),
  );
  /** The order that is on show or on its way, as JSON. */
  #key: string | undefined;
  #running: AbortController | undefined;

  /** `particles` is the link's count, of which the request may ask for only a part. */
  show(request: Request, particles: number, remark: string): void {
    const { name } = request.format;
    const order = { ...request.order, product: { previewOf: name } };
    const key = JSON.stringify(order);
    setText(this.#remark, remark);
    this.#image.classList.toggle("repeated", request.isRepeated);
    if (key === this.#key) return;
    this.stop();
    this.#key = key;
    const most = order.options.marks === "particles" ? MOST_SHAPES : MOST_PARTICLES;
    const count = order.overrides.at === "end" ? particles : Number(order.overrides.at);
    if (isData(request.format)) this.#finish({ facts: "This format has no preview." });
    else if (count > most) this.#finish({ facts: "This tree is too large to preview." });
    else {
      this.#running = new AbortController();
      setText(this.#refusal, "");
      this.element.setAttribute("aria-busy", "true");
      void this.#make({ ...request, order }, this.#running.signal);
    }
  }

  refuse(refusal: string): void {
    this.stop();
    this.#key = undefined;
    this.#finish({ refusal });
  }

  /** Drops a preview that is on its way. */
  stop(): void {
    if (this.#running) this.#key = undefined;
    this.#running?.abort();
    this.#running = undefined;
    this.element.removeAttribute("aria-busy");
  }

  async #make(request: Request, signal: AbortSignal): Promise<void> {
    const { order, format } = request;
    try {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      signal.throwIfAborted();
      const type = format.family === "vector" ? format.type : "image/png";
      const { file, measures } = await gather(reportsOf(order, signal), type);
      const picture = await visible(file, order);
      signal.throwIfAborted();
      const isShape = format.family === "mesh" || order.options.marks === "outline";
      this.#image.classList.toggle("chequered", !isShape);
      this.#finish({ picture, facts: measures && facts(request, measures) });
    } catch (error) {
      if (!signal.aborted) this.#finish({ refusal: `${withLabels(messageOf(error), format)}.` });
    }
  }

  #finish(shown: { picture?: Blob; facts?: string | undefined; refusal?: string }): void {
    this.#running = undefined;
    URL.revokeObjectURL(this.#image.src);
    if (shown.picture) this.#image.src = URL.createObjectURL(shown.picture);
    else this.#image.removeAttribute("src");
    this.#image.style.setProperty("--tile", shown.picture ? `url("${this.#image.src}")` : null);
    setText(this.#facts, shown.facts ?? "");
    setText(this.#refusal, shown.refusal ?? "");
    this.element.removeAttribute("aria-busy");
  }
}

/** Outlines are hairlines, which a thumbnail would lose, so it shows the wood that they cut. */
async function visible(file: Blob, { options }: Order): Promise<Blob> {
  if (options.marks !== "outline") return file;
  const text = await file.text();
  const filled = text.replace('fill="none"', 'fill="#a8804f"').replace('stroke="#ff0000"', "");
  return new Blob([filled], { type: file.type });
}
