/** Tells a picture's subject from its background. */

import { EMPTY, type Grid, ROOT } from "./grid";

/** Out of 255. Less contrast than this is paper texture or compression noise. */
const LEAST_CONTRAST = 20;
/** A picture with more than this share of see-through pixels is a cut-out. */
const CUT_OUT_SHARE = 0.02;

/** Roots wherever the picture stands out from its background, be that light, dark or clear. */
export function inkOf(image: ImageData): Grid {
  const strengths = isCutOut(image) ? opacities(image) : contrasts(image);
  const threshold = Math.max(LEAST_CONTRAST, otsuThreshold(strengths));
  const cells = strengths.map((strength) => (strength > threshold ? ROOT : EMPTY));
  return { cols: image.width, rows: image.height, cells };
}

function opacities({ data }: ImageData): Uint8Array {
  return new Uint8Array(data.length / 4).map((_, at) => data[4 * at + 3] ?? 0);
}

function isCutOut(image: ImageData): boolean {
  const clear = opacities(image).reduce((count, alpha) => count + Number(alpha < 128), 0);
  return clear > CUT_OUT_SHARE * image.width * image.height;
}

/** How far each pixel is from the background's colour, in the channel where it is farthest. */
function contrasts(image: ImageData): Uint8Array {
  const background = borderColour(image);
  const strengths = new Uint8Array(image.width * image.height);
  for (let at = 0; at < strengths.length; at++) {
    let farthest = 0;
    for (let channel = 0; channel < 3; channel++) {
      const gap = (image.data[4 * at + channel] ?? 0) - (background[channel] ?? 0);
      farthest = Math.max(farthest, Math.abs(gap));
    }
    strengths[at] = (farthest * (image.data[4 * at + 3] ?? 0)) / 255;
  }
  return strengths;
}

/** The median, so that a subject that touches the border does not tint it. */
function borderColour({ width, height, data }: ImageData): number[] {
  const border: number[] = [];
  for (let x = 0; x < width; x++) border.push(x, (height - 1) * width + x);
  for (let y = 0; y < height; y++) border.push(y * width, (y + 1) * width - 1);
  return [0, 1, 2].map((channel) => {
    const levels = Uint8Array.from(border, (at) => data[4 * at + channel] ?? 0).sort();
    return levels[levels.length >> 1] ?? 0;
  });
}

/** Otsu's method: the level that leaves the most variance between those above it and the rest. */
function otsuThreshold(levels: Uint8Array): number {
  const histogram = new Uint32Array(256);
  let total = 0;
  for (const level of levels) {
    histogram[level] = (histogram[level] ?? 0) + 1;
    total += level;
  }
  let [below, sumBelow, bestLevel, bestVariance] = [0, 0, 0, 0];
  histogram.forEach((count, level) => {
    below += count;
    sumBelow += count * level;
    const above = levels.length - below;
    if (below === 0 || above === 0) return;
    const variance = below * above * (sumBelow / below - (total - sumBelow) / above) ** 2;
    if (variance > bestVariance) [bestLevel, bestVariance] = [level, variance];
  });
  return bestLevel;
}
