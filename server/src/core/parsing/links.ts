import { nullable } from '../grammar/deriving';
import type { Grammar } from '../grammar/grammar';
import { type LinkOrder, orderLinks } from './order';
import type { Prefixes } from './prefixes';

export { isInCycle } from './order';

/**
 * One node gives another over the same words. Either a whole right side gives its left side by
 * `rule`, or half of a prefix gives the prefix because the other half, `vanished`, can be empty.
 * The one that does not apply is -1.
 */
export interface Link {
  source: number;
  target: number;
  rule: number;
  vanished: number;
}

export interface LinkGraph extends LinkOrder {
  links: Link[];
  /** Marks the nodes that can be empty. */
  canVanish: Uint8Array;
}

export function buildLinks(grammar: Grammar, prefixes: Prefixes): LinkGraph {
  const { symbolCount, nodeCount, left, right, wholeRightSide } = prefixes;
  const links: Link[] = [];
  wholeRightSide.forEach((source, rule) => {
    if (source >= 0) links.push({ source, target: grammar.rules[rule].lhs, rule, vanished: -1 });
  });
  const canVanish = new Uint8Array(nodeCount);
  canVanish.set(nullable(grammar));
  for (let target = symbolCount; target < nodeCount; target++) {
    if (canVanish[right[target]]) links.push({ source: left[target], target, rule: -1, vanished: right[target] });
    if (canVanish[left[target]]) links.push({ source: right[target], target, rule: -1, vanished: left[target] });
    canVanish[target] = canVanish[left[target]] & canVanish[right[target]];
  }
  return { links, canVanish, ...orderLinks(nodeCount, links) };
}
