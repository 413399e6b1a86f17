/**
 * Frames in the form that video keeps. Given RGB, Firefox converts by one matrix and labels the file
 * with another, which shifts colours by 20 levels and more.
 */

/** Each matrix's shares of red, green and blue in luma. */
const SHARES = {
  bt709: [0.2126, 0.7152, 0.0722],
  smpte170m: [0.299, 0.587, 0.114],
} as const;

export type Matrix = keyof typeof SHARES;

export const colorSpace = (matrix: Matrix) =>
  ({ primaries: "bt709", transfer: "bt709", matrix, fullRange: false }) as const;

/** Luma for each pixel, then two planes of chroma for each 2 × 2. Both sides must be even. */
export function toI420(rgba: Uint8Array, width: number, height: number, matrix: Matrix) {
  const [ofRed, ofGreen, ofBlue] = SHARES[matrix];
  const area = width * height;
  const planes = new Uint8ClampedArray(1.5 * area);
  let chroma = area;
  for (let top = 0; top < height; top += 2) {
    for (let left = 0; left < width; left += 2, chroma++) {
      let bluer = 0;
      let redder = 0;
      for (let nth = 0; nth < 4; nth++) {
        const at = (top + (nth >> 1)) * width + left + (nth & 1);
        const red = rgba[4 * at] ?? 0;
        const blue = rgba[4 * at + 2] ?? 0;
        const luma = ofRed * red + ofGreen * (rgba[4 * at + 1] ?? 0) + ofBlue * blue;
        planes[at] = 16 + luma * (219 / 255);
        bluer += blue - luma;
        redder += red - luma;
      }
      planes[chroma] = 128 + (bluer / 4 / (1 - ofBlue)) * (112 / 255);
      planes[chroma + area / 4] = 128 + (redder / 4 / (1 - ofRed)) * (112 / 255);
    }
  }
  return new Uint8Array(planes.buffer);
}
