import { limits, Refusal } from '../limits';
import type { Steps } from './steps';

/**
 * How much CKY's arrays hold, besides one cell. They never grow, which lets V8 compile their addresses into
 * the loops. Room that is not written to takes no memory, so there is plenty.
 */
export interface Room {
  places: number;
  slots: number;
  entries: number;
}

/** The chart must be begun again, with more room. */
export class OutOfRoom extends Error {
  constructor(readonly wanted: Room) {
    super();
  }
}

/** With a treebank grammar, enough for about 60 words. */
export function firstRoom(steps: Steps): Room {
  const slots = Math.min(2 ** 14 + 32 * steps.targets.length, 2 ** 20);
  return { places: slots >> 2, slots, entries: slots >> 3 };
}

/** From what a chart has `used` for a `share` of its start positions, a high estimate of all that it will. */
export function largerRoom(room: Room, used: Room, bytes: number, share: number): Room {
  const growth = Math.min(2 / share ** 3, (1.5 * limits.chartBytes) / bytes);
  const larger = (kind: keyof Room): number => Math.max(room[kind], Math.ceil(used[kind] * growth));
  return { places: larger('places'), slots: larger('slots'), entries: larger('entries') };
}

/** A chart must be this large before its growth so far is taken to go on. */
const TELLING_BYTES = limits.chartBytes / 8;

/**
 * Refuses a chart that has taken `bytes` for a `share` of its start positions. The starts to come have
 * more cells each, so the same rate is a low estimate, and the refusal need not wait for the memory to fill.
 */
export function requireWithinLimit(bytes: number, share: number): void {
  if (bytes > TELLING_BYTES && bytes / share > limits.chartBytes) {
    throw new Refusal(`The chart would pass the limit of ${limits.chartBytes / 2 ** 30} GB; try a shorter sentence`);
  }
}
