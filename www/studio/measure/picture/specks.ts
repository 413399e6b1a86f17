/**
 * Whether a picture's specks are dirt, or its subject.
 *
 * Grain and dirt fall anywhere. The dots of a plotted attractor or of a Cantor dust crowd together,
 * and leaving them out would falsify the dimension.
 */

import type { Contrast } from "../../drawing/codec";
import { piecesOf } from "./shape";
import type { Work } from "./work";

/** Dirt is left out up to this many pixels a piece. */
const USUAL_SPECK = 8;

/** Specks are crowded if they lie in under this share of the boxes that as many scattered ones would. */
const CROWDED_SHARE = 0.6;
const BOXES_ACROSS = 32;

/** A picture with no more grain than this was drawn, and not photographed. */
const MOST_CLEAN_GRAIN = 2;

/** The largest piece to leave out of what is stronger than `threshold`; 0 for none. */
export function* likelySpeck({ strengths, grain }: Contrast, threshold: number): Work<number> {
  const pieces = yield* piecesOf(strengths, threshold);
  const specks = pieces.filter(({ area }) => area <= USUAL_SPECK);
  const areAllItHas = specks.length === pieces.length && grain <= MOST_CLEAN_GRAIN;

  const boxOf = (at: number, length: number) => Math.floor((BOXES_ACROSS * at) / length);
  const held = new Set(
    specks.map(({ x, y }) => BOXES_ACROSS * boxOf(y, strengths.rows) + boxOf(x, strengths.cols)),
  );
  const boxes = BOXES_ACROSS ** 2;
  const heldByChance = boxes * (1 - Math.exp(-specks.length / boxes));
  return areAllItHas || held.size < CROWDED_SHARE * heldByChance ? 0 : USUAL_SPECK;
}
