import { limits, Refusal } from '../limits';

/** Copying more numbers than this makes a pause that can be felt. */
const MOST_COPIED = 2 ** 20;
/** No chart within the limit has more slots, or more entries. */
const MOST_NEEDED = Math.floor(limits.chartBytes / 12);

/**
 * A copy of the array with room for at least `length` numbers, when a `share` of the start positions is
 * done. A large one gets room for all the rest at once, which takes no memory until it is written to.
 */
export function grown<T extends Int32Array | Float64Array>(array: T, length: number, share = 1): T {
  const foreseen = length > MOST_COPIED ? Math.min(length / share ** 3, MOST_NEEDED) : 0;
  const room = Math.ceil(Math.max(length, array.length * 1.6, foreseen));
  const larger = new (array.constructor as new (length: number) => T)(room);
  larger.set(array);
  return larger;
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
