import { addTo } from '../collections';
import type { Grammar } from '../grammar/grammar';
import { memo } from '../memo';

/** `owner -> first rest`, where `rest` is a tail, a symbol, or -1 for nothing. */
export interface Branch {
  owner: number;
  first: number;
  rest: number;
  /** Of the branches that spell a rule, the first that belongs to no other rule has its number. Else -1. */
  rule: number;
}

/**
 * The binarisation in which the chart is filled. Its nodes are the grammar's symbols, followed by
 * tails. A tail stands for all the ways in which the rules of one left side go on after a common
 * beginning, so CKY combines what is on its left with one number, however many rules there are.
 * Where only one way is left, the tail is shared by all the rules that end so.
 */
export interface Tails {
  nodeCount: number;
  /** Each comes after all the branches of its rest, if that is a tail. Empty rules have none. */
  branches: Branch[];
}

export const tailsOf = memo(({ symbols, rules }: Grammar): Tails => {
  let nodeCount = symbols.size;
  const shared: Branch[] = [];
  const own: Branch[] = [];

  const endings = new Map<number, number>();
  const endingOf = (rhs: readonly number[], from: number): number => {
    let rest = rhs[rhs.length - 1];
    for (let i = rhs.length - 2; i >= from; i--) {
      const key = rest * symbols.size + rhs[i];
      let owner = endings.get(key);
      if (owner === undefined) {
        endings.set(key, (owner = nodeCount++));
        shared.push({ owner, first: rhs[i], rest, rule: -1 });
      }
      rest = owner;
    }
    return rest;
  };

  const longRules = new Map<number, number[]>();
  rules.forEach(({ lhs, rhs }, rule) => {
    if (rhs.length === 1) own.push({ owner: lhs, first: rhs[0], rest: -1, rule });
    else if (rhs.length > 1) addTo(longRules, lhs, rule);
  });
  const pending = Array.from(longRules, ([owner, members]) => ({ owner, members, depth: 0 }));
  for (const { owner, members, depth } of pending) {
    const byNextSymbol = new Map<number, number[]>();
    members.forEach((rule) => {
      const { rhs } = rules[rule];
      if (rhs.length === depth + 1) own.push({ owner, first: rhs[depth], rest: -1, rule });
      else addTo(byNextSymbol, rhs[depth], rule);
    });
    byNextSymbol.forEach((alike, first) => {
      if (alike.length === 1) {
        own.push({ owner, first, rest: endingOf(rules[alike[0]].rhs, depth + 1), rule: alike[0] });
      } else {
        own.push({ owner, first, rest: nodeCount, rule: -1 });
        pending.push({ owner: nodeCount++, members: alike, depth: depth + 1 });
      }
    });
  }
  return { nodeCount, branches: shared.concat(own.reverse()) };
});
