/** Tells a picture's subject from its background: each pixel gets a strength from 0 to 255. */

/** Less contrast than this is paper texture or compression noise. */
export const LEAST_CONTRAST = 20;
/** Only the full strength lies above it. */
export const MOST_THRESHOLD = 254;
/** A picture with more than this share of see-through pixels is a cut-out. */
const CUT_OUT_SHARE = 0.02;
/** In a cut-out, the main colour has this strength, and others have more. */
const MAIN_COLOUR = 96;
/** A cut-out that fills this share of the box around it may be a badge: a diamond fills half. */
const BADGE_FILL = 0.45;
/** A badge's emblem covers at least this share of it, and at most this share of its edge. */
const LEAST_EMBLEM_SHARE = 0.03;
const MOST_EMBLEM_EDGE = 0.05;
/** A line finer than a pixel is faint, whatever its colour. It is made this many times as strong. */
const HAIRLINE_GAIN = 10;
/** Strengths up to this can be rounding, even on a clean background. */
const LEAST_NOISE = 2;

export interface Field {
  cols: number;
  rows: number;
  strengths: Uint8Array;
}

/** What is learnt from the whole picture, and holds for any part of it. */
export interface Ground {
  isCutOut: boolean;
  /** The background's red, green and blue; in a cut-out, the main colour's. */
  colour: number[];
  /** The strength that the background's own grain reaches. */
  noise: number;
}

function quantile(levels: Uint8Array, share: number): number {
  return levels.sort()[Math.floor(share * (levels.length - 1))] ?? 0;
}

function borderOf({ width, height }: ImageData): number[] {
  const border: number[] = [];
  for (let x = 0; x < width; x++) border.push(x, (height - 1) * width + x);
  for (let y = 0; y < height; y++) border.push(y * width, (y + 1) * width - 1);
  return border;
}

export function groundOf(image: ImageData): Ground {
  const { width, height, data } = image;
  const opaque: number[] = [];
  for (let at = 0; at < width * height; at++) if ((data[4 * at + 3] ?? 0) >= 128) opaque.push(at);
  const isCutOut = opaque.length < (1 - CUT_OUT_SHARE) * width * height;
  const border = borderOf(image);
  // The median, so that a subject among these pixels does not tint it.
  const colour = [0, 1, 2].map((channel) =>
    quantile(
      Uint8Array.from(isCutOut ? opaque : border, (at) => data[4 * at + channel] ?? 0),
      0.5,
    ),
  );
  const strengths = contrasts(image, { isCutOut, colour, noise: 0 });
  const grain = quantile(
    Uint8Array.from(border, (at) => strengths[at] ?? 0),
    0.75,
  );
  return { isCutOut, colour, noise: LEAST_NOISE + 4 * grain };
}

/** How far each pixel is from the ground's colour, in the channel where it is farthest. */
function contrasts({ data }: ImageData, { isCutOut, colour }: Ground): Uint8Array {
  const [red = 0, green = 0, blue = 0] = colour;
  const least = isCutOut ? MAIN_COLOUR : 0;
  const strengths = new Uint8Array(data.length / 4);
  for (let at = 0; at < strengths.length; at++) {
    const gap = Math.max(
      Math.abs((data[4 * at] ?? 0) - red),
      Math.abs((data[4 * at + 1] ?? 0) - green),
      Math.abs((data[4 * at + 2] ?? 0) - blue),
    );
    strengths[at] = ((least + (gap * (255 - least)) / 255) * (data[4 * at + 3] ?? 0)) / 255;
  }
  return strengths;
}

export function fieldOf(image: ImageData, ground: Ground): Field {
  const { width: cols, height: rows } = image;
  const plain = contrasts(image, ground);
  const strengths = plain.slice();
  const most = ground.isCutOut ? MAIN_COLOUR : 255;
  const square = [-cols, 0, cols].flatMap((row) => [row - 1, row, row + 1]);
  const isRidge = (at: number, step: number): boolean =>
    3 * Math.max(plain[at - step] ?? 0, plain[at + step] ?? 0) < (plain[at] ?? 0);
  const solidAt = (at: number): number => Math.min(...square.map((step) => plain[at + step] ?? 0));
  for (let at = 0; at < plain.length; at++) {
    const own = plain[at] ?? 0;
    if (own <= ground.noise || own >= most || !(isRidge(at, 2) || isRidge(at, 2 * cols))) continue;
    // The corner of a shape is thin too, but must not stand out from the rest of it.
    const beside = Math.max(...square.map((step) => solidAt(at + 4 * step)));
    strengths[at] = Math.min(most, HAIRLINE_GAIN * own, beside >= own ? beside : most);
  }
  return { cols, rows, strengths };
}

/** The strength above which the subject of an opaque picture most likely lies. */
export const opaqueThreshold = (strengths: Uint8Array): number =>
  Math.max(LEAST_CONTRAST, otsuThreshold(strengths));

/** The same for any picture, which may be a cut-out. */
export function likelyThreshold(field: Field, { isCutOut }: Ground): number {
  if (!isCutOut) return opaqueThreshold(field.strengths);
  const silhouette = MAIN_COLOUR / 2;
  const emblem = otsuThreshold(field.strengths.filter((strength) => strength >= MAIN_COLOUR));
  // An app icon's subject is its emblem, not the rounded square behind that.
  const isDistinct = emblem > MAIN_COLOUR + LEAST_CONTRAST;
  return isDistinct && isBadge(field, silhouette, emblem) ? emblem : silhouette;
}

function isBadge({ cols, strengths }: Field, silhouette: number, threshold: number): boolean {
  let [area, emblem, edge, emblemAtEdge] = [0, 0, 0, 0];
  const [usedCols, usedRows] = [new Set<number>(), new Set<number>()];
  strengths.forEach((strength, at) => {
    if (strength <= silhouette) return;
    const isAtEdge = [-3, 3, -3 * cols, 3 * cols].some((step) => !strengths[at + step]);
    area += 1;
    edge += Number(isAtEdge);
    emblem += Number(strength > threshold);
    emblemAtEdge += Number(isAtEdge && strength > threshold);
    if (!isAtEdge) return;
    usedCols.add(at % cols);
    usedRows.add(Math.floor(at / cols));
  });
  return (
    area >= BADGE_FILL * usedCols.size * usedRows.size &&
    emblem >= LEAST_EMBLEM_SHARE * area &&
    emblemAtEdge <= MOST_EMBLEM_EDGE * edge
  );
}

/** The strengths that count as ink: from the first of these to the second. */
export function inkRange({ isCutOut }: Ground, threshold: number, isInverted: boolean): number[] {
  if (!isInverted) return [threshold + 1, 255];
  // The opposite of a cut-out's emblem is the rest of the cut-out, not the emptiness around it.
  return [isCutOut && threshold >= MAIN_COLOUR ? MAIN_COLOUR / 2 : 0, threshold];
}

/**
 * Otsu's method: the level that leaves the most variance between those above it and the rest.
 * Where a range of levels does, as between two flat colours, it is the middle of that.
 */
function otsuThreshold(levels: Uint8Array): number {
  const histogram = new Uint32Array(256);
  let total = 0;
  for (const level of levels) {
    histogram[level] = (histogram[level] ?? 0) + 1;
    total += level;
  }
  let [below, sumBelow, first, last, bestVariance] = [0, 0, 0, 0, 0];
  histogram.forEach((count, level) => {
    below += count;
    sumBelow += count * level;
    const above = levels.length - below;
    if (below === 0 || above === 0) return;
    const variance = below * above * (sumBelow / below - (total - sumBelow) / above) ** 2;
    if (variance > bestVariance) [first, bestVariance] = [level, variance];
    if (variance === bestVariance) last = level;
  });
  return (first + last) >> 1;
}
