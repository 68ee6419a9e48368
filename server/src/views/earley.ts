import { DUMMY_RULE, itemText } from '../core/parsing/earley';
import type { EarleyParse } from '../core/parsing/earley-forest';
import { plural } from '../core/text/phrases';
import type { LoadedGrammar } from '../ide/workspace/documents';
import type { EarleyView } from '../protocol/views';
import { summaryOf } from './parse';
import { ruleView } from './trees';

/** With at most `most` items of each column. */
export function earleyView(loaded: LoadedGrammar, parse: EarleyParse, most: number): EarleyView {
  const { earley, grammar, tokens } = parse;
  const size = earley.columns.reduce((total, { items }) => total + items.length, 0);
  return {
    words: [...tokens],
    summary: `${plural(size, 'item')} · ${summaryOf(parse)}`,
    columns: earley.columns.map(({ items }) => ({
      total: items.length,
      items: items.slice(0, most).map((item) => ({
        text: itemText(earley, item),
        from: item.from,
        operation: item.operation,
        sources: item.sources.map(({ to, index }) => ({ column: to, index })),
        rule: item.rule === DUMMY_RULE ? undefined : ruleView(loaded, grammar, grammar.rules[item.rule]),
      })),
    })),
  };
}
