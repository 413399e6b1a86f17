/** Tells a picture's subject from its background. */

import { countRoots, EMPTY, type Grid, inkBox, ROOT } from "./grid";

/** Out of 255. Less contrast than this is paper texture or compression noise. */
const LEAST_CONTRAST = 20;
/** A picture with more than this share of see-through pixels is a cut-out. */
const CUT_OUT_SHARE = 0.02;
/** A cut-out that fills this share of the box around it may be a badge: a disc fills 0.79. */
const BADGE_FILL = 0.75;
/** A badge's emblem covers at least this share of it. */
const LEAST_EMBLEM_SHARE = 0.03;

/** Roots wherever the picture stands out from its background, be that light, dark or clear. */
export function inkOf(image: ImageData): Grid {
  const { width: cols, height: rows, data } = image;
  const rootsWhereStrong = (strengths: Uint8Array): Grid => {
    const threshold = Math.max(LEAST_CONTRAST, otsuThreshold(strengths));
    const cells = strengths.map((strength) => (strength > threshold ? ROOT : EMPTY));
    return { cols, rows, cells };
  };
  const opacities = new Uint8Array(cols * rows).map((_, at) => data[4 * at + 3] ?? 0);
  const opaque = [...opacities.keys()].filter((at) => (opacities[at] ?? 0) >= 128);
  if (opaque.length >= (1 - CUT_OUT_SHARE) * cols * rows) {
    return rootsWhereStrong(contrasts(image, borderOf(image)));
  }

  const silhouette = rootsWhereStrong(opacities);
  const box = inkBox(silhouette);
  if (!box || opaque.length < BADGE_FILL * box.width * box.height) return silhouette;
  // An app icon's subject is its emblem, not the rounded square behind that.
  const emblem = rootsWhereStrong(contrasts(image, opaque));
  return countRoots(emblem) > LEAST_EMBLEM_SHARE * opaque.length ? emblem : silhouette;
}

function borderOf({ width, height }: ImageData): number[] {
  const border: number[] = [];
  for (let x = 0; x < width; x++) border.push(x, (height - 1) * width + x);
  for (let y = 0; y < height; y++) border.push(y * width, (y + 1) * width - 1);
  return border;
}

/**
 * How far each pixel is from the colour of the pixels in `ground`, in the channel where it is
 * farthest. That colour is their median, so that a subject among them does not tint it.
 */
function contrasts({ data }: ImageData, ground: number[]): Uint8Array {
  const medians = [0, 1, 2].map((channel) => {
    const levels = Uint8Array.from(ground, (at) => data[4 * at + channel] ?? 0).sort();
    return levels[levels.length >> 1] ?? 0;
  });
  return new Uint8Array(data.length / 4).map((_, at) => {
    const gap = (channel: number) =>
      Math.abs((data[4 * at + channel] ?? 0) - (medians[channel] ?? 0));
    return (Math.max(gap(0), gap(1), gap(2)) * (data[4 * at + 3] ?? 0)) / 255;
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
