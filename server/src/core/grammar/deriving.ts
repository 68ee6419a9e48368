import { memo } from '../memo';
import { type Grammar, isUndefined, rulesByRightSide } from './grammar';

/** Marks each A with A ⇒* ε. */
export const nullable = memo((grammar: Grammar) => deriving(grammar, () => false));

/**
 * Marks each symbol that derives some sentence. One with no rule is taken on trust, so that a typo
 * does not condemn everything above it.
 */
export const productive = memo((grammar: Grammar) =>
  deriving(grammar, (symbol) => grammar.symbols.isWord[symbol] || isUndefined(grammar, symbol)),
);

/** Marks the given symbols, and each symbol that derives a string of them. Linear in the grammar. */
export function deriving(grammar: Grammar, isGiven: (symbol: number) => boolean): Uint8Array {
  const marked = new Uint8Array(grammar.symbols.size);
  const pending: number[] = [];
  const mark = (symbol: number): void => {
    if (!marked[symbol]) pending.push(symbol);
    marked[symbol] = 1;
  };
  for (let symbol = 0; symbol < marked.length; symbol++) if (isGiven(symbol)) mark(symbol);
  for (const rule of grammar.rules) if (rule.rhs.length === 0) mark(rule.lhs);
  if (pending.length === 0) return marked;

  const unmarked = grammar.rules.map((rule) => rule.rhs.length);
  const uses = rulesByRightSide(grammar);
  for (const symbol of pending) {
    for (const rule of uses[symbol]) if (--unmarked[rule] === 0) mark(grammar.rules[rule].lhs);
  }
  return marked;
}
