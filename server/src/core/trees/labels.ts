import { memo } from '../memo';
import { optionValue } from '../notation/options';
import type { Reading } from '../notation/read';
import { rebuild, type Tree } from './tree';

/** Undoes what a grammar's option comments declare of its names: parent annotation, and renaming for NLTK. */
export const treebankLabeller = memo((reading: Reading): ((tree: Tree) => Tree) => {
  if (parentMark(reading) === undefined && declaredLabels(reading).size === 0) return (tree) => tree;
  return (tree) =>
    rebuild(tree, (node, children) => [
      node.isWord ? node : { ...node, label: printedLabel(reading, node.label), children },
    ])[0];
});

export function printedLabel(reading: Reading, name: string): string {
  const labels = declaredLabels(reading);
  const mark = parentMark(reading);
  const cut = mark === undefined ? -1 : name.indexOf(mark, 1);
  const bare = cut < 0 ? name : name.slice(0, cut);
  return labels.get(name) ?? labels.get(bare) ?? bare;
}

/** The `label=NAME:LABEL` options, by name. */
export const declaredLabels = memo(
  ({ options }: Reading): ReadonlyMap<string, string> =>
    new Map(
      options
        .filter(({ key, value }) => key === 'label' && value.includes(':'))
        .map(({ value }) => [value.slice(0, value.indexOf(':')), value.slice(value.indexOf(':') + 1)]),
    ),
);

const parentMark = memo(({ options }: Reading) => optionValue(options, 'parent'));
