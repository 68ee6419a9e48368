import { attempt, type Job, runToEnd, within } from '../job';
import { limits, Refusal } from '../limits';
import { forEach, Pace } from '../pacing';
import { positionAt, splitLines } from '../text/lines';
import { plural, withCommas } from '../text/phrases';
import type { Span } from '../text/span';
import type { Treebank } from '../transform/induce';
import { treesAndPauses } from '../trees/read';
import type { Tree } from '../trees/tree';
import type { Parameters } from './parameters';
import { type Bracket, scoreSentence, type SentenceScore } from './parseval';

/** It holds no trees, which would be most of the memory of a large file. They are read again on demand. */
export interface ScoredSentence extends Omit<SentenceScore, 'gold' | 'test'> {
  gold: Pick<Bracket, 'label' | 'isMatched'>[];
  test: Pick<Bracket, 'label' | 'isMatched'>[];
  /** Where it stands in each file, from 1. */
  goldLine: number;
  testLine: number;
  readGold: () => Job<Tree[]>;
  readPair: () => Job<ScoredPair>;
}

export interface ScoredPair extends SentenceScore {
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

interface Entry extends Span {
  line: number;
  hasTree: boolean;
}

/** Pairs the files' lines by number, and scores each pair. */
export function* evaluate(goldFile: Treebank, testFile: Treebank, parameters: Parameters): Job<ScoredSentence[]> {
  const gold = yield* entriesOf(goldFile);
  const test = yield* entriesOf(testFile);
  if (gold.every(({ hasTree }) => !hasTree))
    throw new Refusal(`${goldFile.name} has no tree. One looks like (S (NP she) (VP runs))`);
  const count = Math.min(gold.length, test.length);
  const [longer, name, other] =
    gold.length > count ? [gold, goldFile.name, testFile.name] : [test, testFile.name, goldFile.name];
  const unpaired = longer.slice(count).find(({ hasTree }) => hasTree);
  const sentences: ScoredSentence[] = [];
  const pace = new Pace();
  for (let index = 0; index < count; index++) {
    const readGold = (): Job<Tree[]> => treesOn(goldFile.text, gold[index]);
    const readPair = (): Job<ScoredPair> => scorePair(readGold(), treesOn(testFile.text, test[index]), parameters);
    const score = yield* within(readPair(), index / count);
    sentences.push({
      status: score.status,
      problem: score.problem,
      length: score.length,
      gold: score.gold.map(outcomeOf),
      test: score.test.map(outcomeOf),
      matched: score.matched,
      crossing: score.crossing,
      words: score.words,
      correctTags: score.correctTags,
      goldLine: gold[index].line,
      testLine: test[index].line,
      readGold,
      readPair,
    });
    if (pace.isDue(10 + score.length + score.gold.length)) yield index / count;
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

function* scorePair(readGold: Job<Tree[]>, readTest: Job<Tree[]>, parameters: Parameters): Job<ScoredPair> {
  const [goldTrees, testTrees] = [yield* readGold, yield* readTest];
  return Object.assign(yield* scoreSentence(goldTrees, testTrees, parameters), { goldTrees, testTrees });
}

function outcomeOf({ label, isMatched }: Bracket): Pick<Bracket, 'label' | 'isMatched'> {
  return { label, isMatched };
}

/** One entry for each line; or, where trees run over several lines, for each tree. */
function* entriesOf({ name, text }: Treebank): Job<Entry[]> {
  yield* requireFewEnough(name, text);
  const lines = splitLines(text);
  if (lines[lines.length - 1].start === text.length) lines.pop();
  const entries: Entry[] = [];
  const pace = new Pace();
  for (const [index, line] of lines.entries()) {
    const trees = yield* attempt(treesOn(text, line));
    if (trees instanceof Refusal) {
      const isContinued = index + 1 < lines.length && !text.startsWith('(', lines[index + 1].start);
      const whole = isContinued ? yield* attempt(entriesByTree(text, lines)) : trees;
      if (whole instanceof Refusal) throw new Refusal(`${name}, ${whole.message}`);
      return whole;
    }
    entries.push({ start: line.start, end: line.end, line: index + 1, hasTree: trees.length > 0 });
    if (pace.isDue(1 + (line.end - line.start) / 5)) yield 0;
  }
  return entries;
}

/** Every bracket is kept for the report, so this bounds the memory. A label counts with its bracket. */
function* requireFewEnough(name: string, text: string): Job<void> {
  if (text.length <= limits.scoredBrackets) return;
  const counts = { brackets: 0, words: 0, lines: 0 };
  yield* forEach(text.matchAll(/\([^\s()]*|\r\n?|\n|[^\s()]+/g), ([token]) => {
    const kind = token[0] === '(' ? 'brackets' : token[0] === '\r' || token[0] === '\n' ? 'lines' : 'words';
    if (++counts[kind] > limits.scoredBrackets)
      throw new Refusal(`${name} has more ${kind} than the limit of ${withCommas(String(limits.scoredBrackets))}`);
  });
}

function* treesOn(text: string, line: Span): Job<Tree[]> {
  const trees: Tree[] = [];
  for (const found of treesAndPauses(text, line)) {
    if (found) trees.push(found.tree);
    else yield 0;
  }
  return trees;
}

function* entriesByTree(text: string, lines: readonly Span[]): Job<Entry[]> {
  const entries: Entry[] = [];
  for (const found of treesAndPauses(text)) {
    if (found)
      entries.push({
        start: found.start,
        end: found.end,
        line: positionAt(lines, found.start).line + 1,
        hasTree: true,
      });
    else yield 0;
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
export function summarise(sentences: readonly ScoredSentence[]): Summary {
  return runToEnd(summarising(sentences));
}

export function* summarising(sentences: readonly ScoredSentence[]): Job<Summary> {
  const statuses = { error: 0, skipped: 0, scored: 0 };
  const counts = { matched: 0, gold: 0, test: 0, crossing: 0, words: 0, correctTags: 0 };
  let [complete, uncrossed, hardlyCrossed] = [0, 0, 0];
  const add = ({ status, matched, gold, test, crossing, words, correctTags }: ScoredSentence): void => {
    statuses[status]++;
    if (status !== 'scored') return;
    counts.matched += matched;
    counts.gold += gold.length;
    counts.test += test.length;
    counts.crossing += crossing;
    counts.words += words;
    counts.correctTags += correctTags;
    if (matched === gold.length && matched === test.length) complete++;
    if (crossing === 0) uncrossed++;
    if (crossing <= 2) hardlyCrossed++;
  };
  yield* forEach(sentences, add, 1);
  const valid = statuses.scored;
  return {
    sentences: sentences.length,
    errors: statuses.error,
    skipped: statuses.skipped,
    valid,
    ...counts,
    ...accuracy(counts.matched, counts.gold, counts.test),
    completeMatch: percent(complete, valid),
    averageCrossing: valid === 0 ? 0 : counts.crossing / valid,
    noCrossing: percent(uncrossed, valid),
    twoOrLessCrossing: percent(hardlyCrossed, valid),
    taggingAccuracy: percent(counts.correctTags, counts.words),
    coverage: percent(valid, sentences.length),
  };
}

export interface LabelScore extends Accuracy {
  label: string;
  gold: number;
  test: number;
  matched: number;
}

/** The commonest gold label first. Labels that count as equal are listed under the first of the pair. */
export function scoresByLabel(sentences: readonly ScoredSentence[], parameters: Parameters): LabelScore[] {
  return runToEnd(scoringByLabel(sentences, parameters));
}

export function* scoringByLabel(sentences: readonly ScoredSentence[], { equalLabels }: Parameters): Job<LabelScore[]> {
  const pace = new Pace();
  const counts = new Map<string, { gold: number; test: number; matched: number; confirmed: number }>();
  for (const sentence of sentences) {
    for (const side of ['gold', 'test'] as const) {
      for (const bracket of sentence[side]) {
        const label = equalLabels.find(([, second]) => second === bracket.label)?.[0] ?? bracket.label;
        const count = counts.get(label) ?? { gold: 0, test: 0, matched: 0, confirmed: 0 };
        counts.set(label, count);
        count[side]++;
        if (bracket.isMatched) count[side === 'gold' ? 'matched' : 'confirmed']++;
        if (pace.isDue()) yield 1;
      }
    }
  }
  // When labels are ignored, a match may join two different ones, so each side counts its own.
  return Array.from(counts, ([label, { gold, test, matched, confirmed }]) => {
    const rates = { recall: percent(matched, gold), precision: percent(confirmed, test) };
    return { label, gold, test, matched, ...rates, f1: fBeta(rates, 1) };
  }).sort((a, b) => b.gold - a.gold || b.test - a.test);
}
