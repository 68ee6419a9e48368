import { grown } from './growing';
import { ABSENT } from './scores';
import type { Tables } from './tables';

/** The entries of one symbol that start at one position. The one that ends at `to` has the index `base + to`. */
export interface Row {
  symbol: number;
  base: number;
  firstEnd: number;
  lastEnd: number;
}

/**
 * What CKY found: each symbol over each span, with its best score. Prefixes and back-pointers are
 * not kept, since the forest can work them out again for the few entries that are asked about.
 */
export class Chart {
  /** By start position. Scores lie side by side in a row, so that the inner loop of CKY is a plain sweep. */
  readonly rows: Row[][];
  scores = new Float64Array(256).fill(ABSENT);
  bestRules = new Int32Array(256);
  /** An entry's best derivation uses only entries that were settled before it. */
  settledAt = new Int32Array(256);
  entryCount = 0;
  private readonly rowIndexes: (Map<number, Row> | undefined)[] = [];

  /** A word that the grammar lacks is -1 in `words`. */
  constructor(
    readonly tables: Tables,
    readonly words: readonly number[],
  ) {
    this.rows = Array.from({ length: words.length + 1 }, () => []);
  }

  addRow(symbol: number, from: number, firstEnd: number): Row {
    const row = { symbol, base: this.entryCount - firstEnd, firstEnd, lastEnd: firstEnd };
    this.entryCount += this.words.length + 1 - firstEnd;
    if (this.entryCount > this.scores.length) {
      this.scores = grown(this.scores, this.entryCount, ABSENT);
      this.bestRules = grown(this.bestRules, this.entryCount);
      this.settledAt = grown(this.settledAt, this.entryCount);
    }
    this.rows[from].push(row);
    return row;
  }

  row(symbol: number, from: number): Row | undefined {
    const index = (this.rowIndexes[from] ??= new Map(this.rows[from].map((row) => [row.symbol, row])));
    return index.get(symbol);
  }

  /** The index of an entry over at least one word, or -1. */
  entry(symbol: number, from: number, to: number): number {
    const row = this.row(symbol, from);
    return row && this.reaches(row, to) ? row.base + to : -1;
  }

  score(symbol: number, from: number, to: number): number {
    if (from === to) return this.tables.emptyScores[symbol];
    const entry = this.entry(symbol, from, to);
    return entry < 0 ? ABSENT : this.scores[entry];
  }

  bestRule(symbol: number, from: number, to: number): number {
    return from === to ? this.tables.emptyRules[symbol] : this.bestRules[this.entry(symbol, from, to)];
  }

  /** The nonterminals that derive the words from `from` up to `to`, dead ends included. */
  cell(from: number, to: number): number[] {
    const { isWord, nonterminals } = this.tables.grammar.symbols;
    if (from === to) return [...nonterminals.values()].filter((symbol) => this.tables.canVanish[symbol]);
    return this.rows[from].filter((row) => !isWord[row.symbol] && this.reaches(row, to)).map((row) => row.symbol);
  }

  private reaches(row: Row, to: number): boolean {
    return to >= row.firstEnd && to <= row.lastEnd && this.scores[row.base + to] !== ABSENT;
  }
}
