// How much memory trees may take unasked. A phone never refuses any: it closes the tab.

const MIB = 2 ** 20;
/** For a phone that does not tell its size, as no iPhone does. */
const USUAL_ALLOWANCE = 384 * MIB;
const ALLOWANCE_PER_GIGABYTE = 96 * MIB;
/** Each consent allows this many times what is in use. */
const RAISE = 1.5;

let allowance: number | undefined;

function firstAllowance(): number {
  // Not by `hover`, which some Samsung phones claim to have.
  if (!matchMedia("(pointer: coarse)").matches) return Number.POSITIVE_INFINITY;
  const { deviceMemory } = navigator as { deviceMemory?: number };
  return deviceMemory ? deviceMemory * ALLOWANCE_PER_GIGABYTE : USUAL_ALLOWANCE;
}

/** Whether `memory` has just outgrown the allowance. What it holds by now is free to use again. */
export function hasOutgrownAllowance(memory: WebAssembly.Memory): boolean {
  allowance ??= firstAllowance();
  if (memory.buffer.byteLength <= allowance) return false;
  allowance = memory.buffer.byteLength;
  return true;
}

export function raiseAllowance(): void {
  allowance &&= allowance * RAISE;
}
