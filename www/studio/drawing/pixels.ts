/** Gets pixels out of the browser, which not every browser allows. */

import { contextOf, h } from "../ui/dom";

const PROBE_SIDE = 4;
const PROBE_COLOUR = [40, 120, 200, 255];
/** Brave and Safari add a little noise, which a tracing does not mind. */
const TOLERANCE = 12;

/** Firefox's `privacy.resistFingerprinting` hands out random pixels, with no error. */
function readsTruly(): boolean {
  const context = contextOf(h("canvas", { width: PROBE_SIDE, height: PROBE_SIDE }));
  context.fillStyle = `rgb(${PROBE_COLOUR.slice(0, 3).join()})`;
  context.fillRect(0, 0, PROBE_SIDE, PROBE_SIDE);
  const { data } = context.getImageData(0, 0, PROBE_SIDE, PROBE_SIDE);
  return data.every((level, at) => Math.abs(level - (PROBE_COLOUR[at % 4] ?? 0)) <= TOLERANCE);
}

/** The pixels that `draw` leaves on a clear canvas. Throws if the browser would give false ones. */
export function pixelsOf(
  width: number,
  height: number,
  draw: (context: CanvasRenderingContext2D) => void,
): ImageData {
  if (!readsTruly()) {
    throw new Error(
      "this browser hides what is drawn on a canvas, to resist fingerprinting. " +
        "Allow canvas data for this site, by the icon in the address bar, and try again.",
    );
  }
  const context = contextOf(h("canvas", { width, height }));
  draw(context);
  return context.getImageData(0, 0, width, height);
}

/** `load` fires once the size is known; the pixels are decoded only when they are drawn. */
export function loadImage(address: string): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = () => reject(new Error("it is damaged."));
    image.src = address;
  });
}
