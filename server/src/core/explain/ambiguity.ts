import { type Chain, unitCycles } from '../grammar/cycles';
import type { Job } from '../job';
import type { Item } from '../parsing/forest';
import { linksOf } from '../parsing/links';
import type { Parse } from '../parsing/parse';
import { type BackPointer, backPointers, countBackPointers, visitConstituents } from './back-pointers';

/** A constituent of some parse that can be built in several ways. */
export interface AmbiguousPlace {
  item: Item;
  /** The best few of them. */
  alternatives: BackPointer[];
  total: number;
}

const MOST_PLACES = 30;
const MOST_ALTERNATIVES = 6;

/** Read from the forest, so the number of parses does not matter. Past the first few from the top, `isComplete` is false. */
export function* ambiguousPlaces({ forest, goal }: Parse): Job<{ places: AmbiguousPlace[]; isComplete: boolean }> {
  const places: AmbiguousPlace[] = [];
  yield* visitConstituents(forest, goal, function* (item) {
    const total = yield* countBackPointers(forest, item);
    if (total > 1) places.push({ item, total, alternatives: yield* backPointers(forest, item, MOST_ALTERNATIVES) });
    return places.length <= MOST_PLACES;
  });
  return { places: places.slice(0, MOST_PLACES), isComplete: places.length <= MOST_PLACES };
}

/** A cycle that makes the number of parses infinite, and a constituent that can go round it. */
export function* cycleInParse({ forest, goal, grammar }: Parse): Job<{ chain: Chain; item: Item } | undefined> {
  if (unitCycles(grammar).length === 0) return undefined;
  const { cycleOf } = yield* linksOf(grammar);
  let found: { chain: Chain; item: Item } | undefined;
  yield* visitConstituents(forest, goal, (item) => {
    const chain =
      cycleOf[item.node] < 0 ? undefined : unitCycles(grammar).find(([{ lhs }]) => cycleOf[lhs] === cycleOf[item.node]);
    found = chain && { chain, item };
    return !found;
  });
  return found;
}
