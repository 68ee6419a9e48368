import { memo } from '../memo';
import { optionValue } from '../notation/options';
import type { Reading } from '../notation/read';
import { rebuild, type Tree } from './tree';

/** Undoes what a grammar's option comments declare of its names: parent annotation, and renaming for NLTK. */
export const treebankLabeller = memo(({ options }: Reading): ((tree: Tree) => Tree) => {
  const mark = optionValue(options, 'parent');
  const labels = new Map(
    options
      .filter(({ key, value }) => key === 'label' && value.includes(':'))
      .map(({ value }) => [value.slice(0, value.indexOf(':')), value.slice(value.indexOf(':') + 1)]),
  );
  if (mark === undefined && labels.size === 0) return (tree) => tree;
  const labelOf = (name: string): string => {
    const cut = mark === undefined ? -1 : name.indexOf(mark, 1);
    const bare = cut < 0 ? name : name.slice(0, cut);
    return labels.get(bare) ?? bare;
  };
  return (tree) =>
    rebuild(tree, (node, children) => [node.isWord ? node : { ...node, label: labelOf(node.label), children }])[0];
});
