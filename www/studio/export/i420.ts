/**
 * Frames in the form that video keeps. Given RGB, Firefox converts by one matrix and labels the file
 * with another, which shifts colours by 20 levels and more.
 */

export const COLOR_SPACE = {
  primaries: "bt709",
  transfer: "bt709",
  matrix: "bt709",
  fullRange: false,
} as const;

/** BT.709's shares of luma. */
const [RED, GREEN, BLUE] = [0.2126, 0.7152, 0.0722];

/** Luma for each pixel, then two planes of chroma for each 2 × 2. Both sides must be even. */
export function toI420(rgba: Uint8Array, width: number, height: number): Uint8Array<ArrayBuffer> {
  const area = width * height;
  const planes = new Uint8ClampedArray(1.5 * area);
  let chroma = area;
  for (let top = 0; top < height; top += 2) {
    for (let left = 0; left < width; left += 2, chroma++) {
      let [bluer, redder] = [0, 0];
      for (let nth = 0; nth < 4; nth++) {
        const at = (top + (nth >> 1)) * width + left + (nth & 1);
        const red = rgba[4 * at] ?? 0;
        const blue = rgba[4 * at + 2] ?? 0;
        const luma = RED * red + GREEN * (rgba[4 * at + 1] ?? 0) + BLUE * blue;
        planes[at] = 16 + luma * (219 / 255);
        bluer += blue - luma;
        redder += red - luma;
      }
      planes[chroma] = 128 + (bluer / 4 / (1 - BLUE)) * (112 / 255);
      planes[chroma + area / 4] = 128 + (redder / 4 / (1 - RED)) * (112 / 255);
    }
  }
  return new Uint8Array(planes.buffer);
}
