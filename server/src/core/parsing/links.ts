import { nullable } from '../grammar/deriving';
import type { Grammar } from '../grammar/grammar';
import { components, emptyGraph, isCyclic } from '../math/graph';
import type { Prefixes } from './prefixes';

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

/** The links, and an order in which a cell can follow them. */
export interface LinkGraph {
  links: Link[];
  /** Marks the nodes that can be empty. */
  canVanish: Uint8Array;
  /** Each node comes after the sources of its links, except within a cycle. */
  nodesInOrder: Int32Array;
  orderOf: Int32Array;
  /** The members of each group of nodes that give each other; they are neighbours in the order. */
  cycles: number[][];
  /** A node's index in `cycles`, or -1. */
  cycleOf: Int32Array;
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

  const sourcesOf = emptyGraph(nodeCount);
  for (const { source, target } of links) sourcesOf[target].push(source);
  const nodesInOrder = new Int32Array(nodeCount);
  const orderOf = new Int32Array(nodeCount);
  const cycleOf = new Int32Array(nodeCount).fill(-1);
  const cycles: number[][] = [];
  let placed = 0;
  for (const members of components(sourcesOf)) {
    const cycle = isCyclic(sourcesOf, members) ? cycles.push(members) - 1 : -1;
    for (const node of members) {
      cycleOf[node] = cycle;
      orderOf[node] = placed;
      nodesInOrder[placed++] = node;
    }
  }
  return { links, canVanish, nodesInOrder, orderOf, cycles, cycleOf };
}

export function isInCycle({ cycleOf }: LinkGraph, { source, target }: Link): boolean {
  return cycleOf[source] >= 0 && cycleOf[source] === cycleOf[target];
}
