import TinyQueue from 'tinyqueue';
import type { Lookaround } from './lookaround';
import { ABSENT } from './scores';
import type { Scratch } from './scratch';

const WORK_OF_A_NODE = 10;

/** Empty between cycles, so all charts can share it. */
const offers = new TinyQueue<{ node: number; score: number }>([], (a, b) => b.score - a.score || a.node - b.node);

/** Completes one cell after another: follows the links between its nodes, and logs them as entries. */
export class Cell {
  private firstEntry = 0;
  private linkCount = 0;

  constructor(
    private readonly scratch: Scratch,
    private readonly around: Lookaround,
  ) {}

  /** `word` is -1 if there is none. `offered` are the nodes that may have an offer for this cell. */
  fill(to: number, word: number, offered: readonly number[]): void {
    const { scratch } = this;
    const { log, tallies } = scratch;
    if (!this.takeOffers(to, word, offered)) return;
    scratch.reserveCell();
    this.settleAll(this.around.mayStart[scratch.from], this.around.mayEnd[to]);
    this.tallyLinks();
    log.endCell(this.firstEntry, to, scratch.scores, scratch.rules);
    for (let i = 0; i < tallies.length; i++) tallies[i].keepCell(log.nodes, this.firstEntry, log.count);
    scratch.workLeft -= (log.count - this.firstEntry) * WORK_OF_A_NODE;
  }

  /** Frees the slots for the next cell. */
  clear(): void {
    const { scores, tallies } = this.scratch;
    const { nodes, count } = this.scratch.log;
    for (let entry = this.firstEntry; entry < count; entry++) scores[nodes[entry]] = ABSENT;
    for (let i = 0; i < tallies.length; i++) tallies[i].clearCell(nodes, this.firstEntry, count);
    this.firstEntry = count;
  }

  /** False if the cell is empty. */
  private takeOffers(to: number, word: number, offered: readonly number[]): boolean {
    const { scratch } = this;
    const { waiting, offerBases, scores, rules, tallies } = scratch;
    const { orderOf } = scratch.steps;
    let isEmpty = word < 0;
    if (word >= 0) {
      scores[word] = 0;
      for (const tally of tallies) tally.setOne(word);
      waiting.add(orderOf[word]);
    }
    for (let i = 0; i < offered.length; i++) {
      const node = offered[i];
      const slot = offerBases[node] + to;
      if (scores[slot] === ABSENT) continue;
      scores[node] = scores[slot];
      rules[node] = rules[slot];
      scores[slot] = ABSENT;
      for (let j = 0; j < tallies.length; j++) tallies[j].move(node, slot);
      waiting.add(orderOf[node]);
      isEmpty = false;
    }
    scratch.workLeft -= offered.length;
    return !isEmpty;
  }

  private settleAll(mayStart: Uint8Array, mayEnd: Uint8Array): void {
    const { waiting, steps, scores, rules, log, links } = this.scratch;
    const { orderOf, nodesInOrder, cycleOf, onward, targets, scores: stepScores, rules: stepRules } = steps;
    const { nodes } = log;
    let { count } = log;
    for (let entry = count, linkCount = 0; ; entry++) {
      if (entry === count) {
        const order = waiting.take();
        this.linkCount = linkCount;
        if (order < 0) break;
        const next = nodesInOrder[order];
        nodes[count] = next;
        count = cycleOf[next] < 0 ? count + 1 : this.settleCycle(next, count);
        linkCount = this.linkCount;
      }
      const node = nodes[entry];
      const score = scores[node];
      for (let step = onward[node], end = onward[node + 1]; step < end; step++) {
        const target = targets[step];
        if ((mayStart[target] & mayEnd[target]) === 0) continue;
        links[linkCount++] = step;
        const offered = score + stepScores[step];
        const best = scores[target];
        if (offered < best) continue;
        const rule = stepRules[step] < 0 ? rules[node] : stepRules[step];
        if (offered === best && rule >= rules[target]) continue;
        scores[target] = offered;
        rules[target] = rule;
        waiting.add(orderOf[target]);
      }
    }
    log.count = count;
  }

  private tallyLinks(): void {
    const { scratch, linkCount } = this;
    const { tallies, steps, links } = scratch;
    for (let i = 0; i < tallies.length; i++) tallies[i].followLinks(steps, links, linkCount);
    scratch.workLeft -= linkCount;
    this.linkCount = 0;
  }

  /** Logs the members of a node's cycle from `entry` on, and returns the entry after them. */
  private settleCycle(first: number, entry: number): number {
    const { scratch } = this;
    const { tallies, steps } = scratch;
    const cycle = steps.cycleOf[first];
    const size = steps.cycles[cycle].length;
    if (size > 1) this.spreadWithin(cycle, first, entry);
    this.tallyLinks();
    for (let i = 0; i < tallies.length; i++) scratch.workLeft -= tallies[i].closeCycle(cycle);
    return entry + size;
  }

  /** Dijkstra's algorithm, since going round a cycle never improves a score. Logs the members, best first. */
  private spreadWithin(cycle: number, first: number, firstEntry: number): void {
    const { scratch } = this;
    const { steps, scores, rules, waiting } = scratch;
    offers.push({ node: first, score: scores[first] });
    let order = waiting.take();
    for (; order >= 0 && steps.cycleOf[steps.nodesInOrder[order]] === cycle; order = waiting.take()) {
      offers.push({ node: steps.nodesInOrder[order], score: scores[steps.nodesInOrder[order]] });
    }
    if (order >= 0) waiting.add(order);
    let entry = firstEntry;
    for (let offer = offers.pop(); offer; offer = offers.pop()) {
      const { node, score } = offer;
      if (score < scores[node]) continue;
      scratch.log.nodes[entry++] = node;
      for (let step = steps.circular[node]; step < steps.circular[node + 1]; step++) {
        const target = steps.targets[step];
        if (score + steps.scores[step] <= scores[target]) continue;
        scores[target] = score + steps.scores[step];
        rules[target] = steps.rules[step] < 0 ? rules[node] : steps.rules[step];
        offers.push({ node: target, score: scores[target] });
      }
      scratch.workLeft -= steps.circular[node + 1] - steps.circular[node] + WORK_OF_A_NODE;
    }
  }
}
