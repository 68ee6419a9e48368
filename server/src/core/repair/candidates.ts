import { addTo } from '../collections';
import { partsOfSpeech } from '../grammar/grammar';
import type { Job } from '../job';
import type { Parse } from '../parsing/parse';
import { findGaps } from './gaps';

export interface Candidate {
  lhs: number;
  rhs: readonly number[];
  /** It fills a gap, so one use of it gives a parse. Any other would have to be used several times. */
  fillsGap: boolean;
}

/** Symbols that lie side by side in the chart. */
interface Run {
  symbols: number[];
  from: number;
  to: number;
}

const LONGEST_RULE = 4;
const MOST_RUNS = 40_000;
const MOST_CANDIDATES = 20_000;

/** The rules that might let the sentence parse. Every token must be a word of the grammar's symbol table. */
export function* findCandidates(parse: Parse, mustHold?: number): Job<Candidate[]> {
  const { grammar } = parse;
  const gapsAt = new Map<string, number[]>();
  for (const { node, from, to } of yield* findGaps(parse)) addTo(gapsAt, `${from} ${to}`, node);
  const runs = (yield* findRuns(parse)).filter(({ symbols }) => mustHold === undefined || symbols.includes(mustHold));

  const candidates = new Map<string, Candidate>();
  const add = (lhs: number, rhs: readonly number[], fillsGap: boolean): void => {
    const key = `${lhs} ${rhs.join()}`;
    if (!candidates.has(key) && candidates.size < MOST_CANDIDATES && !(rhs.length === 1 && rhs[0] === lhs))
      candidates.set(key, { lhs, rhs, fillsGap });
  };
  const isTag = partsOfSpeech(grammar);
  const suits = (lhs: number, { symbols }: Run): boolean => !isTag[lhs] || symbols.length <= 2;
  for (const run of runs)
    for (const lhs of gapsAt.get(`${run.from} ${run.to}`) ?? []) if (suits(lhs, run)) add(lhs, run.symbols, true);
  yield 0;
  for (const run of runs) {
    if (candidates.size >= MOST_CANDIDATES || run.symbols.length === LONGEST_RULE) break;
    const isOneWord = run.symbols.length === 1 && grammar.symbols.isWord[run.symbols[0]];
    for (const lhs of grammar.symbols.nonterminals.values()) if (!isTag[lhs] || isOneWord) add(lhs, run.symbols, false);
  }
  return [...candidates.values()];
}

/** Shortest first, for as long as there is room. */
function* findRuns({ chart, grammar }: Parse): Job<Run[]> {
  const { isWord } = grammar.symbols;
  const length = chart.words.length;
  const startingAt = chart.words.map((word, from) => {
    const entries = [{ symbol: word, to: from + 1 }];
    for (let to = length; to > from; to--) for (const symbol of chart.cell(from, to)) entries.push({ symbol, to });
    return entries;
  });
  // Words and symbols mix only in grammars that mix them, or where a word has no category at all.
  const mixes = grammar.rules.some(({ rhs }) => rhs.length > 1 && rhs.some((symbol) => isWord[symbol]));
  const mayJoin = (symbol: number, from: number): boolean =>
    !isWord[symbol] || mixes || chart.cell(from, from + 1).length === 0;

  let layer: Run[] = Array.from({ length: length + 1 }, (_, from) => ({ symbols: [], from, to: from }));
  const runs = [...layer];
  for (let size = 1; size <= LONGEST_RULE; size++) {
    const longer: Run[] = [];
    for (const { symbols, from, to } of layer) {
      if (runs.length + longer.length > MOST_RUNS) break;
      if (size === 2 && !mayJoin(symbols[0], from)) continue;
      for (const next of startingAt.at(to) ?? [])
        if (size === 1 || mayJoin(next.symbol, to))
          longer.push({ symbols: [...symbols, next.symbol], from, to: next.to });
    }
    for (const run of longer) runs.push(run);
    layer = longer;
    yield 0;
  }
  return runs;
}
