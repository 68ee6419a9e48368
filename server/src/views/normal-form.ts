import type { Grammar, Rule } from '../core/grammar/grammar';
import type { Job } from '../core/job';
import type { Direction } from '../core/transform/cnf/helpers';
import type { LoadedGrammar } from '../ide/workspace/documents';
import type { StageView } from '../protocol/views';
import { normalFormOf, usable } from './session';
import { ruleView, weightedRuleText } from './trees';

/** The grammar after each stage. Past `most` rules, the new ones are shown before any other. */
export function* stageViews(loaded: LoadedGrammar, direction: Direction, most: number): Job<StageView[]> {
  const original = usable(loaded);
  const { stages } = yield* normalFormOf(original, original.start, direction);
  const written = new Map(original.rules.toReversed().map((rule) => [rule.origin, rule]));
  const views: StageView[] = [];
  let before = original;
  let known = yield* shapesOf(original);
  for (const { title, grammar, sources } of stages) {
    const shapes = yield* shapesOf(grammar);
    const [kept, had] = [new Set(shapes), new Set(known)];
    const indexes = [...grammar.rules.keys()];
    const added = indexes.filter((index) => !had.has(shapes[index]));
    const shown = indexes.length <= most ? indexes : [...added, ...indexes.filter((index) => had.has(shapes[index]))];
    const removed = before.rules.filter((_, index) => !kept.has(known[index]));
    const items = shown.slice(0, most).map((index) => {
      const rule = grammar.rules[index];
      const isNew = !had.has(shapes[index]);
      return {
        text: weightedRuleText(grammar, rule),
        isNew,
        source: isNew ? weightedRuleText(before, before.rules[sources[index]]) : undefined,
        origin: ruleView(loaded, original, written.get(rule.origin) ?? original.rules[0]),
      };
    });
    views.push({
      title,
      rules: { items, total: indexes.length },
      added: added.length,
      removed: { items: removed.slice(0, most).map((rule) => weightedRuleText(before, rule)), total: removed.length },
    });
    [before, known] = [grammar, shapes];
  }
  return views;
}

/** A stage only adds to the symbol table, so equal numbers mean the same rule. */
function* shapesOf(grammar: Grammar): Job<string[]> {
  const shapeOf = ({ lhs, rhs }: Rule): string => `${lhs} ${rhs.join()}`;
  const shapes: string[] = [];
  for (const rule of grammar.rules) if (shapes.push(shapeOf(rule)) % 20_000 === 0) yield 1;
  return shapes;
}
