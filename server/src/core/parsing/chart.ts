import { lastAtMost } from '../collections';
import { ABSENT } from './scores';
import type { Tables } from './tables';

/**
 * Symbols over spans, and a few of CKY's tails, each with its best score and that score's rule.
 * A best derivation uses only earlier entries.
 */
export interface Entries {
  nodes: Int32Array;
  scores: Float64Array;
  rules: Int32Array;
}

/** The entries of one symbol that start at one position, and their ends, which ascend. */
export interface Row {
  symbol: number;
  entries: number[];
  ends: number[];
}

const NO_ENTRIES: Entries = { nodes: new Int32Array(), scores: new Float64Array(), rules: new Int32Array() };
/** A larger cell is searched through an index. */
const MOST_SCANNED = 128;
/** So are the cells of one start, if they have more entries together. */
const MOST_SCANNED_FOR_A_ROW = 1024;

/**
 * What CKY found, cell by cell in the order of filling. Back-pointers are not kept, since the
 * forest can work them out again for the few entries that are asked about.
 */
export class Chart {
  private readonly rowIndexes: (Map<number, Row> | undefined)[];

  /** A word that the grammar lacks is -1 in `words`. */
  constructor(
    readonly tables: Tables,
    readonly words: readonly number[],
    private readonly cellStarts: readonly number[] = [0],
    readonly entries = NO_ENTRIES,
  ) {
    this.rowIndexes = new Array<undefined>(words.length + 1);
  }

  /** By start position. */
  get rows(): Row[][] {
    return Array.from(this.rowIndexes, (_, from) => [...this.rowsFrom(from).values()]);
  }

  row(symbol: number, from: number): Row | undefined {
    if (from >= this.words.length) return undefined;
    const { cellStarts } = this;
    const firstCell = this.cellNumber(from, from + 1);
    const end = cellStarts[firstCell + this.words.length - from];
    if (end - cellStarts[firstCell] > MOST_SCANNED_FOR_A_ROW) return this.rowsFrom(from).get(symbol);
    const { nodes } = this.entries;
    const row: Row = { symbol, entries: [], ends: [] };
    for (let cell = firstCell, entry = cellStarts[cell]; entry < end; entry++) {
      if (nodes[entry] !== symbol) continue;
      while (cellStarts[cell] <= entry) cell++;
      row.entries.push(entry);
      row.ends.push(from + cell - firstCell);
    }
    return row.entries.length > 0 ? row : undefined;
  }

  /** The index of an entry over at least one word, or -1. */
  entry(symbol: number, from: number, to: number): number {
    if (to <= from || to > this.words.length) return -1;
    const cell = this.cellNumber(from, to);
    const first = this.cellStarts[cell];
    const end = this.cellStarts[cell + 1];
    if (end - first > MOST_SCANNED) return this.indexedEntry(symbol, from, to);
    const { nodes } = this.entries;
    for (let entry = first; entry < end; entry++) if (nodes[entry] === symbol) return entry;
    return -1;
  }

  score(symbol: number, from: number, to: number): number {
    if (from === to) return this.tables.emptyScores[symbol];
    const entry = this.entry(symbol, from, to);
    return entry < 0 ? ABSENT : this.entries.scores[entry];
  }

  bestRule(symbol: number, from: number, to: number): number {
    return from === to ? this.tables.emptyRules[symbol] : this.entries.rules[this.entry(symbol, from, to)];
  }

  /** The nonterminals that derive the words from `from` up to `to`, dead ends included. */
  cell(from: number, to: number): number[] {
    const { isWord, nonterminals } = this.tables.grammar.symbols;
    if (from === to) return [...nonterminals.values()].filter((symbol) => this.tables.canVanish[symbol]);
    const cell = this.cellNumber(from, to);
    const found: number[] = [];
    for (let entry = this.cellStarts[cell]; entry < this.cellStarts[cell + 1]; entry++) {
      const node = this.entries.nodes[entry];
      if (node < isWord.length && !isWord[node]) found.push(node);
    }
    return found;
  }

  private cellNumber(from: number, to: number): number {
    const laterStarts = this.words.length - 1 - from;
    return ((laterStarts * (laterStarts + 1)) >> 1) + to - from - 1;
  }

  private indexedEntry(symbol: number, from: number, to: number): number {
    const row = this.rowsFrom(from).get(symbol);
    if (!row) return -1;
    const index = lastAtMost(row.ends, to, (end) => end);
    return row.ends[index] === to ? row.entries[index] : -1;
  }

  private rowsFrom(from: number): Map<number, Row> {
    return (this.rowIndexes[from] ??= this.indexRows(from));
  }

  private indexRows(from: number): Map<number, Row> {
    const rows = new Map<number, Row>();
    for (let to = from + 1; to <= this.words.length; to++) {
      const cell = this.cellNumber(from, to);
      for (let entry = this.cellStarts[cell]; entry < this.cellStarts[cell + 1]; entry++) {
        const symbol = this.entries.nodes[entry];
        if (symbol >= this.tables.symbolCount) continue;
        let row = rows.get(symbol);
        if (!row) rows.set(symbol, (row = { symbol, entries: [], ends: [] }));
        row.entries.push(entry);
        row.ends.push(to);
      }
    }
    return rows;
  }
}
