import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTrees } from '../../server/src/core/trees/read';
import { layOutTree } from '../../server/src/drawing/tree-layout';
import { treeView } from '../../server/src/views/trees';

const label = fc.constantFrom('S', 'NP', 'A_VERY_LONG_LABEL', '名詞句');
const { phrase } = fc.letrec((tie) => ({
  phrase: fc
    .tuple(label, fc.array(tie('child'), { maxLength: 4 }))
    .map(([name, children]) => `(${name} ${children.join(' ')})`),
  child: fc.oneof({ maxDepth: 5 }, fc.constantFrom('a', 'word', 'antidisestablishment'), tie('phrase')),
}));

test('labels never overlap or leave the drawing, words keep their order, and a parent stands between its children', () => {
  const property = fc.property(phrase, (text) => {
    const [{ tree }] = readTrees(text as string);
    const { nodes, width, wordDepth } = layOutTree(treeView(tree));
    for (const { middle, width: own, children } of nodes) {
      expect([middle - own / 2 >= -1, middle + own / 2 <= width + 1]).toEqual([true, true]);
      if (children.length > 0) expect(middle).toBe((nodes[children[0]].middle + nodes[children.at(-1)!].middle) / 2);
    }
    for (let depth = 0; depth <= wordDepth; depth++) {
      const row = nodes
        .filter((placed) => (placed.node.isWord ? wordDepth : placed.depth) === depth)
        .sort((a, b) => a.middle - b.middle);
      row.slice(1).forEach((right, index) => {
        expect(row[index].middle + row[index].width / 2).toBeLessThan(right.middle - right.width / 2);
        expect(row[index].node.to).toBeLessThanOrEqual(right.node.from);
      });
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
