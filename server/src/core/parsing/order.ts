import { components, isCyclic } from '../math/graph';

/** An order in which a cell can follow the links between nodes. */
export interface LinkOrder {
  /** Each node comes after the sources of its links, except within a cycle. */
  nodesInOrder: Int32Array;
  orderOf: Int32Array;
  /** The members of each group of nodes that give each other; they are neighbours in the order. */
  cycles: number[][];
  /** A node's index in `cycles`, or -1. */
  cycleOf: Int32Array;
}

interface Arrow {
  source: number;
  target: number;
}

/** Most nodes of a large grammar are no link's target. They come first, and only the others are sorted. */
export function orderLinks(nodeCount: number, links: readonly Arrow[]): LinkOrder {
  const { targets, placeOf } = numberTargets(nodeCount, links);
  const sourcesOf = targets.map((): number[] => []);
  links.forEach(({ source, target }) => {
    if (placeOf[source] >= 0) sourcesOf[placeOf[target]].push(placeOf[source]);
  });
  const nodesInOrder = new Int32Array(nodeCount);
  const orderOf = new Int32Array(nodeCount);
  const cycleOf = new Int32Array(nodeCount).fill(-1);
  const cycles: number[][] = [];
  let placed = 0;
  const append = (node: number): void => {
    orderOf[node] = placed;
    nodesInOrder[placed++] = node;
  };
  placeOf.forEach((place, node) => place < 0 && append(node));
  for (const places of components(sourcesOf)) {
    const members = places.map((place) => targets[place]);
    members.forEach(append);
    if (!isCyclic(sourcesOf, places)) continue;
    for (const node of members) cycleOf[node] = cycles.length;
    cycles.push(members);
  }
  return { nodesInOrder, orderOf, cycles, cycleOf };
}

export function isInCycle({ cycleOf }: LinkOrder, { source, target }: Arrow): boolean {
  return cycleOf[source] >= 0 && cycleOf[source] === cycleOf[target];
}

function numberTargets(nodeCount: number, links: readonly Arrow[]): { targets: number[]; placeOf: Int32Array } {
  const targets: number[] = [];
  const placeOf = new Int32Array(nodeCount).fill(-1);
  links.forEach(({ target }) => {
    if (placeOf[target] < 0) placeOf[target] = targets.push(target) - 1;
  });
  return { targets, placeOf };
}
