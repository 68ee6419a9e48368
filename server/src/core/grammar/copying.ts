import type { Job } from '../job';
import { forEach } from '../pacing';
import { SymbolTable } from './grammar';

/** A table that may be added to, in which each symbol keeps its number. */
export function* copyOf({ names, isWord }: SymbolTable): Job<SymbolTable> {
  const copy = new SymbolTable();
  yield* forEach(names, (name, symbol) => copy.add(name, isWord[symbol]));
  return copy;
}
