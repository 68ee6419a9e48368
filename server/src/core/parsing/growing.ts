import { limits, Refusal } from '../limits';

/** A copy of the array with room for at least `length` numbers; the new places hold `filler`. */
export function grown<T extends Int32Array | Float64Array>(array: T, length: number, filler = 0): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, Math.ceil(array.length * 1.6)));
  larger.set(array);
  if (filler !== 0) larger.fill(filler, array.length);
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
