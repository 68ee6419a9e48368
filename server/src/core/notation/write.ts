import type { Grammar, Rule } from '../grammar/grammar';
import type { Job } from '../job';
import { Refusal } from '../limits';
import { plainDecimal } from '../math/decimals';
import { filtered, mapped } from '../pacing';
import { listOf, quoted } from '../text/phrases';
import { isBlank, isEpsilon } from './characters';
import { ARROW } from './heads';
import { canQuote, freshName, isLegalName, legalName } from './nltk/names';
import { isNumber } from './numbers';
import type { WrittenSymbol } from './style';

export const WRITABLE_NOTATIONS = ['nltk', 'plain', 'gr'] as const;
export type WritableNotation = (typeof WRITABLE_NOTATIONS)[number];

/** A grammar's symbols as one notation can write them. */
export interface Spelling {
  symbols: WrittenSymbol[];
  /** The nonterminals that needed another name. */
  renamed: { from: string; to: string }[];
}

/** Refuses the words that the notation has no way to write. */
export function* spell(grammar: Grammar, notation: WritableNotation): Job<Spelling> {
  const { names, isWord, words, nonterminals } = grammar.symbols;
  const isWritable = (word: string): boolean =>
    notation === 'gr'
      ? !word.includes('#') && !hasBlank(word)
      : canQuote(word) || (notation === 'plain' && !/[\s|]/.test(word));
  const unwritable = yield* filtered(words.keys(), (word) => !isWritable(word));
  if (unwritable.length > 0) {
    const reason = notation === 'gr' ? 'a space or a #' : 'both kinds of quote';
    throw new Refusal(`${notation} notation cannot write a word with ${reason}: ${listOf(unwritable.map(quoted))}`);
  }
  const taken = new Set<string>();
  const isTaken = (name: string): boolean =>
    nonterminals.has(name) || taken.has(name) || (notation === 'gr' && words.has(name));
  const renamed: Spelling['renamed'] = [];
  const symbols = yield* mapped(names, (name, symbol) => {
    if (isWord[symbol] || (isNameIn(notation, name) && !(notation === 'gr' && words.has(name))))
      return { name, isWord: isWord[symbol] };
    const legal = legalName(name, isTaken);
    const to = isNameIn(notation, legal) ? legal : freshName(`X_${legal.replace(/[<>/-]/g, '_')}`, isTaken);
    taken.add(to);
    renamed.push({ from: name, to });
    return { name: to, isWord: false };
  });
  return { symbols, renamed };
}

function hasBlank(word: string): boolean {
  return word.split('').some((unit) => isBlank(unit.charCodeAt(0)));
}

export function isNameIn(notation: WritableNotation, name: string): boolean {
  if (notation === 'nltk') return isLegalName(name);
  if (notation === 'gr') return !name.includes('#');
  return (
    !/[|#[\]()\\]|^(?:[%;:]|\/\/)|^(['"]).*\1$/.test(name) && !ARROW.test(name) && !isNumber(name) && !isEpsilon(name)
  );
}

export function rightSideOf({ symbols }: Spelling, rule: Rule): WrittenSymbol[] {
  return rule.rhs.map((symbol) => symbols[symbol]);
}

/** Fifteen digits keep every digit that a person wrote, and drop the dust of arithmetic. */
export function weightText(weight: number): string {
  return plainDecimal(Number(weight.toPrecision(15)));
}
