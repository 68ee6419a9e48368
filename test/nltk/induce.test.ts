import { expect, test } from 'vitest';
import { runToEnd } from '../../server/src/core/job';
import { induce } from '../../server/src/core/transform/induce';
import { hasData, readData } from '../support/data';
import { askNltk } from '../support/nltk-script';

const BOTH_GRAMMARS = `
    trees = [nltk.Tree.fromstring(line) for line in given['trees'].splitlines() if line.strip()]
    for tree in trees if given['parent'] else []:
        for place in reversed(tree.treepositions()[1:]):
            if isinstance(tree[place], nltk.Tree) and tree[place].height() > 2:
                tree[place].set_label(tree[place].label() + '^' + tree[place[:-1]].label())
    theirs = nltk.induce_pcfg(nltk.Nonterminal(trees[0].label()), [r for tree in trees for r in tree.productions()])
    def table(grammar):
        return [str(grammar.start()), {repr((r.lhs(), r.rhs())): r.prob() for r in grammar.productions()}]
    return [table(nltk.PCFG.fromstring(given['grammar'])), table(theirs)]`;

const TREES = `(S (NP (D the) (N cat)) (VP (V sees) (NP (D a) (N dog))))
(S (NP (N Kim)) (VP (V is) (NP (NP (N Sam) (POS 's)) (N café))))
(S (NP (D the) (N dog)) (VP (V sleeps)))`;

function expectSameAsNltk(trees, parent) {
  const grammar = runToEnd(induce([{ name: 'trees', text: trees }], { parent }));
  const [ours, theirs] = askNltk(BOTH_GRAMMARS, { trees, grammar, parent });
  expect(ours).toEqual(theirs);
}

test.each([false, true])('probabilities equal those of induce_pcfg, with parent %s', (parent) => {
  expectSameAsNltk(TREES, parent);
});

test.runIf(hasData).each([false, true])('so do those of the corpus, with parent %s', (parent) => {
  expectSameAsNltk(readData('corpus', 'treebank', 'parses.train'), parent);
});

test('NLTK loads a grammar with Penn tags and unknown words', () => {
  const text = "( (S (`` ``) (NP-SBJ (PRP$ my) (-NONE- *T*-1)) (, ,) (# #) ($ $) (-LRB- -LRB-) ('' '') (. .) (. .)) )";
  const grammar = runToEnd(induce([{ name: 'trees', text }], { parent: true, unknown: 1 }));
  expect(askNltk('\n    return len(nltk.PCFG.fromstring(given).productions())', grammar)).toBe(11);
});
