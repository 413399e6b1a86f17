/** The values that a slider stops at: round numbers, spaced the way a setting is felt. */

const MANTISSAS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
/** Dense near 0, where a wind or stickiness of 0.02 already changes the tree. */
const SMALL_SHARES = [0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.07];
const SHARES = [...SMALL_SHARES, ...Array.from({ length: 19 }, (_, at) => (at + 2) / 20)];
/** Divides two full turns into steps of 15°. */
const EVEN_STEPS = 48;

export function stopsBetween(min: number, max: number, isWhole: boolean): number[] {
  const inside = candidates(min, max, isWhole).filter(
    (stop) => stop > min && stop < max && (!isWhole || Number.isInteger(stop)),
  );
  return [...new Set([min, ...inside, max])];
}

function candidates(min: number, max: number, isWhole: boolean): number[] {
  const evenly = (steps: number) =>
    Array.from({ length: steps }, (_, at) => min + (at * (max - min)) / steps);
  if (isWhole && max - min <= EVEN_STEPS) return evenly(max - min);
  if (max <= 1) return [...SHARES.map((share) => 0 - share).reverse(), ...SHARES];
  if (min <= 0) return evenly(EVEN_STEPS);
  const stops: number[] = [];
  for (let power = Math.floor(Math.log10(min)); 10 ** power < max; power++) {
    stops.push(...MANTISSAS.map((mantissa) => Number(`${mantissa}e${power}`)));
  }
  return stops;
}

export function nearestStop(stops: number[], value: number): number {
  const gaps = stops.map((stop) => Math.abs(stop - value));
  return gaps.indexOf(Math.min(...gaps));
}
