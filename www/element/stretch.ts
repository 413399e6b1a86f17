// With `stretch`, a box takes the element's shape. Another shape is another tree, so a small change
// of shape keeps the tree, and the camera crops it a little instead.

/** A change of aspect by less than this factor is none. */
const SLIGHT = 1.04;
/** A phone's address bar changes only the height: by at most this many pixels, and this factor. */
const ADDRESS_BAR_PX = 160;
const ADDRESS_BAR = 1.28;

export class Stretch {
  #size: { width: number; height: number } | undefined;

  /** Width over height, once the element has had an area. */
  get aspect(): number | undefined {
    return this.#size && this.#size.width / this.#size.height;
  }

  /** Takes the shape of `box` if that has really changed, and returns whether it has. */
  follow({ offsetWidth: width, offsetHeight: height }: HTMLElement): boolean {
    if (width === 0 || height === 0) return false;
    const last = this.#size;
    if (last) {
      const slid =
        Math.abs(width - last.width) <= 1 && Math.abs(height - last.height) <= ADDRESS_BAR_PX;
      const change = Math.abs(Math.log((width * last.height) / (height * last.width)));
      if (change < Math.log(slid ? ADDRESS_BAR : SLIGHT)) return false;
    }
    this.#size = { width, height };
    return true;
  }
}
