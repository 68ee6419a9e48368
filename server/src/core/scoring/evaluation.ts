import { countOf, sum } from '../collections';
import { attempt, type Job } from '../job';
import { limits, orRefusal, Refusal } from '../limits';
import { positionAt, splitLines } from '../text/lines';
import { plural, withCommas } from '../text/phrases';
import type { Span } from '../text/span';
import type { Treebank } from '../transform/induce';
import { readTrees } from '../trees/read';
import type { Tree } from '../trees/tree';
import type { Parameters } from './parameters';
import { scoreSentence, type SentenceScore } from './parseval';

export interface ScoredSentence extends SentenceScore {
  /** Where it stands in each file, from 1. */
  goldLine: number;
  testLine: number;
  goldTrees: Tree[];
  testTrees: Tree[];
}

/** All are percentages. */
export interface Accuracy {
  recall: number;
  precision: number;
  f1: number;
}

export interface Summary extends Accuracy {
  sentences: number;
  errors: number;
  skipped: number;
  valid: number;
  matched: number;
  gold: number;
  test: number;
  crossing: number;
  words: number;
  correctTags: number;
  completeMatch: number;
  averageCrossing: number;
  noCrossing: number;
  twoOrLessCrossing: number;
  taggingAccuracy: number;
  /** The share of the sentences that were scored. Failing to parse costs nothing else. */
  coverage: number;
}

interface Entry {
  line: number;
  trees: Tree[];
}

/** Pairs the files' lines by number, and scores each pair. */
export function* evaluate(goldFile: Treebank, testFile: Treebank, parameters: Parameters): Job<ScoredSentence[]> {
  const gold = yield* entriesOf(goldFile);
  const test = yield* entriesOf(testFile);
  if (gold.every(({ trees }) => trees.length === 0))
    throw new Refusal(`${goldFile.name} has no tree. One looks like (S (NP she) (VP runs))`);
  const count = Math.min(gold.length, test.length);
  const [longer, name, other] =
    gold.length > count ? [gold, goldFile.name, testFile.name] : [test, testFile.name, goldFile.name];
  const unpaired = longer.slice(count).find(({ trees }) => trees.length > 0);
  const sentences: ScoredSentence[] = [];
  for (let index = 0; index < count; index++) {
    const score = scoreSentence(gold[index].trees, test[index].trees, parameters);
    sentences.push({
      ...score,
      goldLine: gold[index].line,
      testLine: test[index].line,
      goldTrees: gold[index].trees,
      testTrees: test[index].trees,
    });
    if (index % 50 === 49) yield index / count;
  }
  if (!unpaired) return sentences;
  const slip = sentences.find(({ status }) => status === 'error');
  const hint = slip
    ? `The words first differ on line ${slip.testLine} of ${testFile.name}`
    : 'A sentence with no parse needs an empty line';
  throw new Refusal(
    `The files do not line up: ${name} has a tree on line ${unpaired.line}, but ${other} ends after ${plural(count, 'sentence')}. ${hint}`,
  );
}

/** One entry for each line; or, where trees run over several lines, for each tree. */
function* entriesOf({ name, text }: Treebank): Job<Entry[]> {
  requireFewEnoughBrackets(name, text);
  const lines = splitLines(text);
  if (lines[lines.length - 1].start === text.length) lines.pop();
  const entries: Entry[] = [];
  for (const [index, line] of lines.entries()) {
    const trees = orRefusal(() => Array.from(readTrees(text, line), ({ tree }) => tree));
    if (trees instanceof Refusal) {
      const isContinued = index + 1 < lines.length && !text.startsWith('(', lines[index + 1].start);
      const whole = isContinued ? yield* attempt(entriesByTree(text, lines)) : trees;
      if (whole instanceof Refusal) throw new Refusal(`${name}, ${whole.message}`);
      return whole;
    }
    entries.push({ line: index + 1, trees });
    if (index % 200 === 199) yield 0;
  }
  return entries;
}

/** Every tree is kept for the report, so this bounds the memory. */
function requireFewEnoughBrackets(name: string, text: string): void {
  for (let at = text.indexOf('('), count = 1; at >= 0; at = text.indexOf('(', at + 1), count++) {
    if (count > limits.scoredBrackets)
      throw new Refusal(`${name} has more brackets than the limit of ${withCommas(String(limits.scoredBrackets))}`);
  }
}

function* entriesByTree(text: string, lines: readonly Span[]): Job<Entry[]> {
  const entries: Entry[] = [];
  for (const { tree, start } of readTrees(text)) {
    if (entries.push({ line: positionAt(lines, start).line + 1, trees: [tree] }) % 200 === 0) yield 0;
  }
  return entries;
}

export function percent(part: number, whole: number): number {
  return whole === 0 ? 0 : (100 * part) / whole;
}

export function fBeta({ precision, recall }: Omit<Accuracy, 'f1'>, beta: number): number {
  const divisor = beta ** 2 * precision + recall;
  return divisor === 0 ? 0 : ((1 + beta ** 2) * precision * recall) / divisor;
}

export function accuracy(matched: number, gold: number, test: number): Accuracy {
  const rates = { recall: percent(matched, gold), precision: percent(matched, test) };
  return { ...rates, f1: fBeta(rates, 1) };
}

/** Recall and precision pool the counts of all sentences. */
export function summarise(sentences: readonly SentenceScore[]): Summary {
  const valid = sentences.filter(({ status }) => status === 'scored');
  const total = (part: (sentence: SentenceScore) => number): number => sum(valid.map(part));
  const share = (holds: (sentence: SentenceScore) => boolean): number => percent(countOf(valid, holds), valid.length);
  const counts = {
    matched: total(({ matched }) => matched),
    gold: total(({ gold }) => gold.length),
    test: total(({ test }) => test.length),
    crossing: total(({ crossing }) => crossing),
    words: total(({ words }) => words),
    correctTags: total(({ correctTags }) => correctTags),
  };
  return {
    sentences: sentences.length,
    errors: countOf(sentences, ({ status }) => status === 'error'),
    skipped: countOf(sentences, ({ status }) => status === 'skipped'),
    valid: valid.length,
    ...counts,
    ...accuracy(counts.matched, counts.gold, counts.test),
    completeMatch: share(({ matched, gold, test }) => matched === gold.length && matched === test.length),
    averageCrossing: valid.length === 0 ? 0 : counts.crossing / valid.length,
    noCrossing: share(({ crossing }) => crossing === 0),
    twoOrLessCrossing: share(({ crossing }) => crossing <= 2),
    taggingAccuracy: percent(counts.correctTags, counts.words),
    coverage: percent(valid.length, sentences.length),
  };
}

export interface LabelScore extends Accuracy {
  label: string;
  gold: number;
  test: number;
  matched: number;
}

/** The commonest gold label first. Labels that count as equal are listed under the first of the pair. */
export function scoresByLabel(sentences: readonly SentenceScore[], { equalLabels }: Parameters): LabelScore[] {
  const counts = new Map<string, { gold: number; test: number; matched: number; confirmed: number }>();
  for (const sentence of sentences) {
    for (const side of ['gold', 'test'] as const) {
      for (const bracket of sentence[side]) {
        const label = equalLabels.find(([, second]) => second === bracket.label)?.[0] ?? bracket.label;
        const count = counts.get(label) ?? { gold: 0, test: 0, matched: 0, confirmed: 0 };
        counts.set(label, count);
        count[side]++;
        if (bracket.isMatched) count[side === 'gold' ? 'matched' : 'confirmed']++;
      }
    }
  }
  // When labels are ignored, a match may join two different ones, so each side counts its own.
  return Array.from(counts, ([label, { gold, test, matched, confirmed }]) => {
    const rates = { recall: percent(matched, gold), precision: percent(confirmed, test) };
    return { label, gold, test, matched, ...rates, f1: fBeta(rates, 1) };
  }).sort((a, b) => b.gold - a.gold || b.test - a.test);
}
