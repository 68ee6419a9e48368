import type { Grammar } from '../grammar/grammar';
import { memo } from '../memo';

/**
 * The binarisation in which a forest is read: a trie of right sides, shared between left sides. Its nodes are the grammar's
 * symbols, followed by each prefix of two or more symbols, which is a shorter node plus one symbol.
 */
export interface Prefixes {
  symbolCount: number;
  nodeCount: number;
  /** For a prefix, the node without its last symbol, and that symbol. For a symbol, -1. */
  left: number[];
  right: number[];
  /** For each rule, the node that is its whole right side; -1 if that is empty. */
  wholeRightSide: Int32Array;
}

export const prefixesOf = memo(({ symbols, rules }: Grammar): Prefixes => {
  const symbolCount = symbols.size;
  const left = new Array<number>(symbolCount).fill(-1);
  const right = left.slice();
  const known = new Map<number, number>();
  const wholeRightSide = new Int32Array(rules.length);
  for (let rule = 0; rule < rules.length; rule++) {
    const { rhs } = rules[rule];
    let node = rhs.length > 0 ? rhs[0] : -1;
    for (let i = 1; i < rhs.length; i++) {
      const key = node * symbolCount + rhs[i];
      let longer = known.get(key);
      if (longer === undefined) {
        longer = left.length;
        known.set(key, longer);
        left.push(node);
        right.push(rhs[i]);
      }
      node = longer;
    }
    wholeRightSide[rule] = node;
  }
  return { symbolCount, nodeCount: left.length, left, right, wholeRightSide };
});
