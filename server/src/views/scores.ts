import { countOf } from '../core/collections';
import { attempt, type Job, within } from '../core/job';
import { Refusal } from '../core/limits';
import { parseBest, treeAt } from '../core/parsing/parse';
import { accuracy, evaluate, type ScoredSentence, scoresByLabel, summarise } from '../core/scoring/evaluation';
import type { Parameters } from '../core/scoring/parameters';
import type { Bracket } from '../core/scoring/parseval';
import { twoDecimals } from '../core/scoring/report';
import { shortened } from '../core/text/phrases';
import type { Treebank } from '../core/transform/induce';
import { bracketed } from '../core/trees/brackets';
import { treebankLabeller } from '../core/trees/labels';
import { nodesOf, type Tree } from '../core/trees/tree';
import { fileNameOf, type LoadedGrammar } from '../ide/workspace/documents';
import type { Mark, ScoredPairView, ScoresView, TreeView } from '../protocol/views';
import { usable } from './session';
import { treeView } from './trees';

export function scoresView(sentences: readonly ScoredSentence[], parameters: Parameters): ScoresView {
  const all = summarise(sentences);
  // A sentence that could not be scored is worse than any score.
  const f1Of = ({ status, matched, gold, test }: ScoredSentence): number =>
    status !== 'scored' ? -1 : gold.length + test.length === 0 ? 100 : accuracy(matched, gold.length, test.length).f1;
  return {
    figures: [
      { name: 'F1', value: twoDecimals(all.f1) },
      { name: 'Precision', value: twoDecimals(all.precision) },
      { name: 'Recall', value: twoDecimals(all.recall) },
      { name: 'Coverage', value: `${all.valid} of ${all.sentences}` },
      { name: 'Complete match', value: twoDecimals(all.completeMatch) },
      { name: 'Tagging', value: twoDecimals(all.taggingAccuracy) },
    ],
    labels: scoresByLabel(sentences, parameters).map(({ label, gold, test, recall, precision, f1 }) => ({
      label: label || '(none)',
      gold,
      test,
      recall: twoDecimals(recall),
      precision: twoDecimals(precision),
      f1: twoDecimals(f1),
    })),
    sentences: sentences
      .map((sentence, index) => ({ sentence, index, f1: f1Of(sentence) }))
      .sort((a, b) => a.f1 - b.f1)
      .map(({ sentence, index, f1 }) => ({
        index,
        words: shortened(wordsOf(sentence.goldTrees).join(' '), 200),
        score: f1 < 0 ? '–' : twoDecimals(f1),
        detail: detailOf(sentence),
      })),
  };
}

function detailOf({ status, gold, test, matched, crossing }: ScoredSentence): string {
  if (status !== 'scored') return status === 'skipped' ? 'no parse' : 'words differ';
  const counts = { missed: gold.length - matched, wrong: test.length - matched - crossing, crossing };
  const faults = Object.entries(counts).filter(([, count]) => count > 0);
  return faults.map(([name, count]) => `${count} ${name}`).join(', ') || 'all matched';
}

export function scoredPairView(sentence: ScoredSentence): ScoredPairView {
  const marked = (trees: readonly Tree[], brackets: readonly Bracket[], fault: Mark): TreeView[] => {
    const markOf = ({ isMatched, isCrossing }: Bracket): Mark =>
      isMatched ? 'matched' : isCrossing ? 'crossing' : fault;
    const marks = new Map(brackets.map((bracket) => [bracket.node, markOf(bracket)]));
    return trees.map((tree) => treeView(tree, (node) => ({ mark: marks.get(node) })));
  };
  const { goldTrees, testTrees, gold, test, problem, testLine } = sentence;
  return {
    sentence: wordsOf(goldTrees).join(' '),
    gold: marked(goldTrees, gold, 'missed'),
    test: marked(
      testTrees.filter(({ to }) => to > 0),
      test,
      'wrong',
    ),
    problem: problem && `Line ${testLine} is not scored: ${problem}`,
  };
}

/** The words that a parser would see: none of the empty elements. */
function wordsOf(trees: readonly Tree[]): string[] {
  const nodes = trees.flatMap(nodesOf);
  return nodes.filter((node, index) => node.isWord && nodes[index - 1].label !== '-NONE-').map(({ label }) => label);
}

/** The grammar's best parse of each gold tree's words, as `parse --best` would write them. */
export function* parsesOfGold(loaded: LoadedGrammar, gold: Treebank, parameters: Parameters): Job<Treebank> {
  const grammar = usable(loaded);
  const sentences = yield* within(evaluate(gold, gold, parameters), 0);
  const lines: string[] = [];
  for (const { goldTrees } of sentences) {
    const progress = lines.length / sentences.length;
    const parse = yield* attempt(within(parseBest(grammar, wordsOf(goldTrees)), progress));
    const best = parse instanceof Refusal ? undefined : yield* within(treeAt(parse, 0), progress);
    const tree = best ? bracketed(treebankLabeller(loaded)(best.tree)) : '';
    // evalb counts an unlabelled outer bracket, which induction drops.
    lines.push(tree && countOf(goldTrees, ({ label }) => label === '') > 0 ? `( ${tree})` : tree);
    yield progress;
  }
  return { name: fileNameOf(loaded.uri), text: `${lines.join('\n')}\n` };
}
