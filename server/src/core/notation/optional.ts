import { limits } from '../limits';
import type { Alternative, Token } from './syntax';

export function hasOptionalParts(alternative: Alternative): boolean {
  return alternative.symbols.some((symbol) => symbol.opens !== undefined);
}

/**
 * The right sides that an alternative stands for: with and without each optional part, the shortest
 * first. Undefined past the limit. The parts must be balanced.
 */
export function expansions(alternative: Alternative): Token[][] | undefined {
  const open: Token[][][] = [[[]]];
  for (const symbol of alternative.symbols) {
    for (let i = 0; i < (symbol.opens ?? 0); i++) open.push([[]]);
    for (const variant of open[open.length - 1]) variant.push(symbol);
    for (let i = 0; i < (symbol.closes ?? 0); i++) {
      const [before, part] = open.splice(-2);
      if (before.length * (part.length + 1) > limits.optionalExpansions) return undefined;
      open.push(before.flatMap((head) => [head, ...part.map((tail) => head.concat(tail))]));
    }
  }
  return open[0];
}

/** Whether every optional part that opens also closes. If not, the alternative loses them all. */
export function keepIfBalanced(alternative: Alternative): boolean {
  let depth = 0;
  const isBalanced =
    alternative.symbols.every(({ opens = 0, closes = 0 }) => (depth += opens - closes) >= 0) && depth === 0;
  if (!isBalanced) for (const symbol of alternative.symbols) symbol.opens = symbol.closes = undefined;
  return isBalanced;
}
