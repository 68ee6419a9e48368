import { limits, Refusal } from '../limits';

/** A copy of the array with room for at least `length` numbers, and for `extra` more. */
export function grown<T extends Int32Array | Float64Array>(array: T, length: number, extra = 0): T {
  const room = Math.ceil(Math.max(length + extra, array.length * 1.6));
  const larger = new (array.constructor as new (length: number) => T)(room);
  larger.set(array);
  return larger;
}

/** Copying a larger chart makes a pause that can be felt. */
const MOST_COPIED_BYTES = 2 ** 24;

/**
 * A high estimate of how many times its present size a large chart will still gain, after a `share` of its
 * start positions. It gets that room at once, which takes no memory until it is written to.
 */
export function growthToCome(bytes: number, share: number): number {
  return bytes < MOST_COPIED_BYTES ? 0 : Math.min(1 / share ** 3 - 1, (1.5 * limits.chartBytes) / bytes);
}

/** A chart must be this large before its growth so far is taken to go on. */
const TELLING_BYTES = limits.chartBytes / 8;

/**
 * Refuses a chart that has taken `bytes` for a `share` of its start positions. The starts to come have
 * more cells each, so the same rate is a low estimate, and the refusal need not wait for the memory to fill.
 */
export function requireRoom(bytes: number, share: number): void {
  if (bytes > TELLING_BYTES && bytes / share > limits.chartBytes) {
    throw new Refusal(`The chart would pass the limit of ${limits.chartBytes / 2 ** 30} GB; try a shorter sentence`);
  }
}
