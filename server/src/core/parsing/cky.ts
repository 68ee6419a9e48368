import TinyQueue from 'tinyqueue';
import type { Job } from '../job';
import { Chart } from './chart';
import { requireRoom } from './growing';
import { ABSENT } from './scores';
import { Scratch } from './scratch';
import type { Tables } from './tables';
import type { Tally } from './tally';

/** About a millisecond of plain filling; big counts are up to a hundred times slower. */
const WORK_BETWEEN_YIELDS = 200_000;
/** A move is four numbers: the prefix, its first slot, the first entry of the right child's row, and the row's length. */
const MOVE_SIZE = 4;
const END_OF_MOVES = -1;

/**
 * Fills the chart, and the tallies with it.
 *
 * Start positions go from right to left, so every row to the right is complete. From one start, ends
 * go from left to right, and each node that is settled over [from, split] is at once pushed against
 * the whole rows of the symbols that start at `split`. That gives the same chart as the textbook's
 * order, but the inner loop runs over adjacent numbers and visits only what is present.
 */
export function* fillChart(tables: Tables, words: readonly number[], tallies: Tally<unknown>[] = []): Job<Chart> {
  const scratch = Scratch.borrow(tables);
  const filler = new Filler(tables, new Chart(tables, words), scratch, tallies);
  for (let from = words.length - 1; from >= 0; from--) {
    filler.startAt(from);
    for (let to = from + 1; to <= words.length; to++) {
      filler.fillCell(to);
      if (filler.work > WORK_BETWEEN_YIELDS) {
        filler.work = 0;
        yield ((words.length - from) / words.length) ** 3;
      }
    }
    requireRoom((scratch.slotCount + filler.chart.entryCount) * (20 + 8 * tallies.length) + scratch.moves.byteLength);
  }
  scratch.giveBack();
  return filler.chart;
}

class Filler {
  work = 0;
  private from = 0;
  private to = 0;
  private cellNumber = 0;
  private settledCount = 0;
  /** The prefixes that have a score for some end, from the current start. */
  private building: number[] = [];
  /** The nodes of this cell that links may still improve, by their place in the order of links. */
  private readonly waiting = new TinyQueue<number>();

  constructor(
    private readonly tables: Tables,
    readonly chart: Chart,
    private readonly scratch: Scratch,
    private readonly tallies: Tally<unknown>[],
  ) {}

  startAt(from: number): void {
    this.from = from;
    this.building = [];
  }

  fillCell(to: number): void {
    const { scratch, building, waiting } = this;
    const { isLinkTarget, nodesInOrder, cycleOf } = this.tables;
    this.to = to;
    this.cellNumber++;
    if (to === this.from + 1) this.addWord(this.chart.words[this.from]);
    for (let i = 0, count = building.length; i < count; i++) {
      const prefix = building[i];
      if (scratch.scores[scratch.blocks[prefix] + to] === ABSENT) continue;
      if (isLinkTarget[prefix]) this.enqueue(prefix);
      else this.settle(prefix);
    }
    this.work += building.length;
    for (let order = waiting.pop(); order !== undefined; order = waiting.pop()) {
      const node = nodesInOrder[order];
      if (cycleOf[node] < 0) this.settle(node);
      else this.settleCycle(node);
    }
  }

  private addWord(word: number): void {
    if (word < 0) return;
    const slot = this.blockOf(word) + this.to;
    this.scratch.scores[slot] = 0;
    for (const tally of this.tallies) tally.addWord(slot);
    this.settle(word);
  }

  /** The node's score in this cell is final: pass it on, and free its slot. */
  private settle(node: number): void {
    const { tables, scratch, tallies } = this;
    const slot = scratch.blocks[node] + this.to;
    const score = scratch.scores[slot];
    if (node < tables.symbolCount) this.record(node, slot, score);
    this.followLinks(node, slot, score);
    if (tables.firstExtension[node] < tables.firstExtension[node + 1]) this.extend(node, slot, score);
    scratch.scores[slot] = ABSENT;
    for (let i = 0; i < tallies.length; i++) tallies[i].clear(slot);
  }

  private record(symbol: number, slot: number, score: number): void {
    const { chart, scratch, tallies, from, to } = this;
    const rowSlot = slot - to + from;
    if (scratch.rowNumbers[rowSlot] === 0) {
      chart.addRow(symbol, from, to);
      scratch.rowNumbers[rowSlot] = chart.rows[from].length;
      for (const tally of tallies) tally.reserve(scratch.slotCount, chart.entryCount);
    }
    const row = chart.rows[from][scratch.rowNumbers[rowSlot] - 1];
    const entry = row.base + to;
    row.lastEnd = to;
    chart.scores[entry] = score;
    chart.bestRules[entry] = scratch.rules[slot];
    chart.settledAt[entry] = ++this.settledCount;
    for (let i = 0; i < tallies.length; i++) tallies[i].keep(entry, slot);
  }

  private followLinks(node: number, slot: number, score: number): void {
    const { scratch, tallies, to } = this;
    const { first, targets, rules, scores } = this.tables.onward;
    for (let link = first[node], end = first[node + 1]; link < end; link++) {
      const target = targets[link];
      const targetSlot = this.blockOf(target) + to;
      const offered = score + scores[link];
      const best = scratch.scores[targetSlot];
      // Between equals, the rule that comes first in the file wins.
      if (offered > best || (offered === best && rules[link] < scratch.rules[targetSlot])) {
        scratch.scores[targetSlot] = offered;
        scratch.rules[targetSlot] = rules[link];
        this.enqueue(target);
      }
      for (let i = 0; i < tallies.length; i++) tallies[i].followLink(targetSlot, slot, link);
    }
  }

  /** The heart of CKY: the node as a left child, with every right child that starts where it ends. */
  private extend(node: number, slot: number, score: number): void {
    const { scratch, tallies } = this;
    const firstMove = scratch.firstMoves[slot] || this.findMoves(node, slot);
    const { moves, scores, builtFrom } = scratch;
    const rightScores = this.chart.scores;
    const mark = this.from + 1;
    let work = 0;
    for (let move = firstMove; moves[move] !== END_OF_MOVES; move += MOVE_SIZE) {
      const prefix = moves[move];
      const target = moves[move + 1];
      const entry = moves[move + 2];
      const count = moves[move + 3];
      if (builtFrom[prefix] !== mark) {
        builtFrom[prefix] = mark;
        this.building.push(prefix);
      }
      for (let i = 0; i < count; i++) {
        const offered = score + rightScores[entry + i];
        if (offered > scores[target + i]) scores[target + i] = offered;
      }
      for (let i = 0; i < tallies.length; i++) tallies[i].extend(target, slot, entry, count);
      work += count;
    }
    this.work += work;
  }

  /** Keeps only the extensions whose right child starts here. Every earlier start reuses the list. */
  private findMoves(node: number, slot: number): number {
    const { scratch, to: split } = this;
    const { firstExtension, extensions, extensionSymbols } = this.tables;
    const rows = this.chart.rows[split];
    const end = firstExtension[node + 1];
    scratch.reserveMoves(MOVE_SIZE * (end - firstExtension[node]) + 1);
    const { moves, blocks } = scratch;
    const firstMove = scratch.moveCount;
    let move = firstMove;
    for (let extension = firstExtension[node]; extension < end; extension++) {
      const block = blocks[extensionSymbols[extension]];
      const rowNumber = block === 0 ? 0 : scratch.rowNumbers[block + split];
      if (rowNumber === 0) continue;
      const { base, firstEnd, lastEnd } = rows[rowNumber - 1];
      moves[move++] = extensions[extension];
      moves[move++] = this.blockOf(extensions[extension]) + firstEnd;
      moves[move++] = base + firstEnd;
      moves[move++] = lastEnd - firstEnd + 1;
    }
    moves[move++] = END_OF_MOVES;
    scratch.moveCount = move;
    return (scratch.firstMoves[slot] = firstMove);
  }

  /** Dijkstra's algorithm within one cycle of links: going round never improves a score. */
  private settleCycle(firstNode: number): void {
    const { scratch, waiting, to } = this;
    const { cycleOf, nodesInOrder, circular } = this.tables;
    const cycle = cycleOf[firstNode];
    const members = [firstNode];
    for (let next = waiting.peek(); next !== undefined && cycleOf[nodesInOrder[next]] === cycle;) {
      members.push(nodesInOrder[next]);
      waiting.pop();
      next = waiting.peek();
    }
    for (let done = 0; done < members.length; done++) {
      const node = this.moveBestTo(members, done);
      const score = scratch.scores[scratch.blocks[node] + to];
      for (let link = circular.first[node]; link < circular.first[node + 1]; link++) {
        const target = circular.targets[link];
        const slot = this.blockOf(target) + to;
        if (scratch.scores[slot] === ABSENT) members.push(target);
        if (score + circular.scores[link] > scratch.scores[slot]) {
          scratch.scores[slot] = score + circular.scores[link];
          scratch.rules[slot] = circular.rules[link];
        }
      }
    }
    for (const tally of this.tallies) tally.closeCycle(cycle, (node) => scratch.blocks[node] + to);
    for (const node of members) this.settle(node);
  }

  /** Swaps the best of the nodes from `place` on into that place, and returns it. */
  private moveBestTo(nodes: number[], place: number): number {
    const { scores, blocks } = this.scratch;
    let best = place;
    for (let i = place + 1; i < nodes.length; i++) {
      if (scores[blocks[nodes[i]] + this.to] > scores[blocks[nodes[best]] + this.to]) best = i;
    }
    const node = nodes[best];
    nodes[best] = nodes[place];
    return (nodes[place] = node);
  }

  private enqueue(node: number): void {
    if (this.scratch.queuedIn[node] === this.cellNumber) return;
    this.scratch.queuedIn[node] = this.cellNumber;
    this.waiting.push(this.tables.orderOf[node]);
    this.work += 10;
  }

  private blockOf(node: number): number {
    return this.scratch.blocks[node] || this.addBlock(node);
  }

  private addBlock(node: number): number {
    const block = this.scratch.addBlock(node, this.chart.words.length + 1);
    for (const tally of this.tallies) tally.reserve(this.scratch.slotCount, this.chart.entryCount);
    return block;
  }
}
