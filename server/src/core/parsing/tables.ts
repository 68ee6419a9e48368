import type { Grammar } from '../grammar/grammar';
import { memo } from '../memo';
import { buildLinks, isInCycle, type Link, type LinkGraph } from './links';
import { buildPrefixes, type Prefixes } from './prefixes';
import { buildScores, type Scores } from './scores';

/** Everything that CKY needs of a grammar, in flat arrays of numbers. */
export interface Tables extends Prefixes, LinkGraph, Scores {
  grammar: Grammar;
  /** The prefixes that a node is the left half of are `extensions[firstExtension[node]]` and on. */
  firstExtension: Int32Array;
  extensions: Int32Array;
  /** The right half of each of those. */
  extensionSymbols: Int32Array;
  /** The links that leave a node's cycle, if it has one; and those that stay in it. */
  onward: LinkTable;
  circular: LinkTable;
  /** Marks the nodes that some link leads to. */
  isLinkTarget: Uint8Array;
}

/** Links grouped by source: those of a node have the indexes from `first[node]` up to `first[node + 1]`. */
export interface LinkTable {
  links: Link[];
  first: Int32Array;
  targets: Int32Array;
  rules: Int32Array;
  scores: Float64Array;
}

export const compile = memo((grammar: Grammar): Tables => {
  const prefixes = buildPrefixes(grammar);
  const graph = buildLinks(grammar, prefixes);
  const scores = buildScores(grammar, prefixes, graph);
  const { symbolCount, nodeCount, left, right } = prefixes;

  const allPrefixes = [...left.keys()].slice(symbolCount);
  const byLeft = groupByNode(nodeCount, allPrefixes, (prefix) => left[prefix]);
  const linkTable = (circular: boolean): LinkTable => {
    const chosen = graph.links.filter((link) => isInCycle(graph, link) === circular);
    const { first, items: links } = groupByNode(nodeCount, chosen, (link) => link.source);
    return {
      links,
      first,
      targets: new Int32Array(links.map((link) => link.target)),
      rules: new Int32Array(links.map((link) => link.rule)),
      scores: new Float64Array(
        links.map((link) => (link.rule >= 0 ? scores.ruleScores[link.rule] : scores.emptyScores[link.vanished])),
      ),
    };
  };
  const isLinkTarget = new Uint8Array(nodeCount);
  for (const link of graph.links) isLinkTarget[link.target] = 1;
  return {
    grammar,
    ...prefixes,
    ...graph,
    ...scores,
    firstExtension: byLeft.first,
    extensions: new Int32Array(byLeft.items),
    extensionSymbols: new Int32Array(byLeft.items.map((prefix) => right[prefix])),
    onward: linkTable(false),
    circular: linkTable(true),
    isLinkTarget,
  };
});

/** A stable counting sort, with the index at which each node's items begin. */
function groupByNode<T>(
  nodeCount: number,
  items: readonly T[],
  nodeOf: (item: T) => number,
): { first: Int32Array; items: T[] } {
  const first = new Int32Array(nodeCount + 1);
  for (const item of items) first[nodeOf(item) + 1]++;
  for (let node = 0; node < nodeCount; node++) first[node + 1] += first[node];
  const next = first.slice();
  const sorted = items.slice();
  for (const item of items) sorted[next[nodeOf(item)]++] = item;
  return { first, items: sorted };
}
