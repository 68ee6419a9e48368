import type { Comparison } from '../core/language/search';
import { plural } from '../core/text/phrases';
import type { ComparisonView } from '../protocol/views';

/** Equivalence cannot be decided, so the verdict only ever says how far the search came. */
export function comparisonView(
  comparison: Comparison,
  names: readonly [string, string],
  maxLength: number,
): ComparisonView {
  const { checkedUpTo, onlyFirst, onlySecond } = comparison;
  const differ = onlyFirst !== undefined || onlySecond !== undefined;
  const isCutShort = checkedUpTo < maxLength && !(onlyFirst && onlySecond);
  const extent =
    checkedUpTo < 0
      ? 'No length was fully checked'
      : `Every sentence of up to ${plural(checkedUpTo, 'word')} was checked`;
  const budget = isCutShort ? '; the search then reached its budget' : '';
  return {
    verdict: `${differ ? 'The grammars differ' : 'No difference found'}. ${extent}${budget}.`,
    sides: [onlyFirst, onlySecond].map((words, side) => ({ name: names[side], sentence: words?.join(' ') })),
  };
}
