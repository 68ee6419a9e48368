import type { Grammar, Rule } from '../core/grammar/grammar';
import type { Job } from '../core/job';
import { ListTable } from '../core/list-table';
import { filtered, forEach, mapped } from '../core/pacing';
import type { Direction } from '../core/transform/cnf/helpers';
import type { LoadedGrammar } from '../ide/workspace/documents';
import type { StageView } from '../protocol/views';
import { normalFormOf, usable } from './session';
import { ruleView, weightedRuleText } from './trees';

/** The grammar after each stage. Past `most` rules, the new ones are shown before any other. */
export function* stageViews(loaded: LoadedGrammar, direction: Direction, most: number): Job<StageView[]> {
  const original = usable(loaded);
  const { stages } = yield* normalFormOf(original, original.start, direction);
  const written = new Map<Rule['origin'], Rule>();
  yield* forEach(original.rules.toReversed(), (rule) => written.set(rule.origin, rule), 1);
  const views: StageView[] = [];
  const table = new ListTable();
  let before = original;
  let known = yield* shapesOf(original, table);
  for (const { title, grammar, sources } of stages) {
    const shapes = grammar === before ? known : yield* shapesOf(grammar, table);
    const [kept, had] = [yield* marksOf(shapes, table), yield* marksOf(known, table)];
    const added = yield* filtered(shapes.keys(), (index) => !had[shapes[index]], 1);
    const others = yield* filtered(shapes.keys(), (index) => had[shapes[index]] === 1, 1);
    const shown =
      shapes.length <= most ? shapes.keys() : added.slice(0, most).concat(others.slice(0, most)).slice(0, most);
    const removed = yield* filtered(before.rules, (_, index) => !kept[known[index]], 1);
    const items = yield* mapped(shown, (index) => {
      const rule = grammar.rules[index];
      const isNew = !had[shapes[index]];
      return {
        text: weightedRuleText(grammar, rule),
        isNew,
        source: isNew ? weightedRuleText(before, before.rules[sources[index]]) : undefined,
        origin: ruleView(loaded, original, written.get(rule.origin) ?? original.rules[0]),
      };
    });
    views.push({
      title,
      rules: { items, total: shapes.length },
      added: added.length,
      removed: { items: removed.slice(0, most).map((rule) => weightedRuleText(before, rule)), total: removed.length },
    });
    [before, known] = [grammar, shapes];
  }
  return views;
}

/** A stage only adds to the symbol table, so equal numbers mean the same rule. */
function shapesOf({ rules }: Grammar, table: ListTable): Job<number[]> {
  return mapped(rules, ({ lhs, rhs }) => table.numberOf([lhs, ...rhs]), 1);
}

function* marksOf(shapes: readonly number[], table: ListTable): Job<Uint8Array> {
  const marks = new Uint8Array(table.size);
  yield* forEach(shapes, (shape) => (marks[shape] = 1), 1);
  return marks;
}
