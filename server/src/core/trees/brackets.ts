import { type Tree, walk } from './tree';

/** A tree on one line, as the Penn Treebank and evalb write it. An empty node is `(C )`. */
export function bracketed(tree: Tree): string {
  let text = '';
  walk(
    tree,
    (node) => {
      const label = withoutBrackets(node.label);
      text += (node === tree ? '' : ' ') + (node.isWord ? label : `(${label}`);
    },
    (node) => {
      if (!node.isWord) text += node.children.length === 0 ? ' )' : ')';
    },
  );
  return text;
}

export function withoutBrackets(label: string): string {
  return label.replaceAll('(', '-LRB-').replaceAll(')', '-RRB-');
}
