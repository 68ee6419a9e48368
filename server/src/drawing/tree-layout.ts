import type { NodeView, TreeView } from '../protocol/views';
import { widthOf } from '../width';

/** Places are in characters of a fixed-width font, so that one layout serves text and SVG. */
export interface PlacedNode {
  node: NodeView;
  text: string;
  width: number;
  centre: number;
  /** The centre without rounding to whole characters. */
  middle: number;
  depth: number;
  children: number[];
}

export interface TreeLayout {
  nodes: PlacedNode[];
  width: number;
  /** The depth at which the words stand, side by side. */
  wordDepth: number;
}

const GAP = 2;

/** Colour is never the only signal, so a marked node also gets a sign. */
export const MARK_SIGNS: Partial<Record<NonNullable<NodeView['mark']>, string>> = {
  new: '+',
  missed: '−',
  wrong: '✗',
  crossing: '≠',
};

/**
 * Each subtree gets a strip of its own, wide enough for all its labels, and a parent stands midway
 * between its outer children. So nothing overlaps, and a line can drop from any node to its word.
 */
export function layOutTree(tree: TreeView): TreeLayout {
  const nodes = withEmptyLeaves(tree);
  const widths = new Array<number>(nodes.length).fill(0);
  /** Where each strip starts: first within its parent's, then within the drawing. */
  const lefts = new Array<number>(nodes.length).fill(0);
  for (let index = nodes.length - 1; index >= 0; index--) {
    const placed = nodes[index];
    const { children, width } = placed;
    let extent = -GAP;
    for (const child of children) extent = (lefts[child] = extent + GAP) + widths[child];
    const centreOf = (child: number): number => lefts[child] + nodes[child].centre;
    const centre =
      children.length > 0 ? Math.floor((centreOf(children[0]) + centreOf(children[children.length - 1])) / 2) : 0;
    const shift = Math.max(0, Math.floor(width / 2) - centre);
    for (const child of children) lefts[child] += shift;
    placed.centre = centre + shift;
    widths[index] = Math.max(extent + shift, placed.centre + Math.ceil(width / 2));
  }
  let wordDepth = 0;
  nodes.forEach((placed, index) => {
    const { parent } = placed.node;
    if (parent >= 0) [lefts[index], placed.depth] = [lefts[index] + lefts[parent], nodes[parent].depth + 1];
    placed.centre += lefts[index];
    wordDepth = Math.max(wordDepth, placed.depth);
  });
  for (const placed of nodes.toReversed()) {
    const [first, last] = [placed.children.at(0), placed.children.at(-1)];
    placed.middle =
      first === undefined || last === undefined ? placed.centre : (nodes[first].middle + nodes[last].middle) / 2;
  }
  return { nodes, width: widths[0], wordDepth };
}

/** An empty constituent gets an ε to stand on. Those come last, so that the tree's own indexes hold. */
function withEmptyLeaves(tree: TreeView): PlacedNode[] {
  const nodes: PlacedNode[] = [];
  const add = (node: NodeView): void => {
    const sign = node.mark && MARK_SIGNS[node.mark];
    const text = (sign ? `${sign} ` : '') + (node.label || '·');
    if (node.parent >= 0) nodes[node.parent].children.push(nodes.length);
    nodes.push({ node, text, width: Math.max(1, widthOf(text)), centre: 0, middle: 0, depth: 0, children: [] });
  };
  tree.forEach(add);
  tree.forEach(({ isWord, mark, from, to }, parent) => {
    if (!isWord && mark !== 'predicted' && nodes[parent].children.length === 0)
      add({ label: 'ε', isWord: true, from, to, parent });
  });
  return nodes;
}
