import { addTo } from '../../core/collections';
import { ruleText } from '../../core/grammar/grammar';
import { isNearOneForNltk } from '../../core/notation/nltk/verdict';
import { hasOptionalParts } from '../../core/notation/optional';
import { ruleGroups } from '../../core/notation/sums';
import type { Alternative } from '../../core/notation/syntax';
import { weightText } from '../../core/notation/write';
import { type Fix, safeFix, suggestedFix } from '../../core/text/fix';
import { shortened } from '../../core/text/phrases';
import { removeAlternatives, setWeight } from '../editing/alternatives';
import { lineName, type LoadedGrammar } from '../workspace/documents';
import type { Observation } from './finding';

const CONSEQUENCES = {
  none: '',
  probabilities: '. Their probabilities add up here',
  counts: '. Their counts add up',
  costs: '. The lowest cost holds',
};

export function* duplicateRule(loaded: LoadedGrammar): Iterable<Observation> {
  const { grammar, origins, notation } = loaded;
  const copiesOf = new Map<number, Alternative[]>();
  for (const { rule, alternative } of loaded.duplicates) {
    if (alternative !== origins[rule] && alternative !== copiesOf.get(rule)?.at(-1)) addTo(copiesOf, rule, alternative);
  }
  const inNltk =
    notation === 'nltk' && grammar.weights === 'probabilities' ? ", but NLTK's parsers use only one copy's" : '';
  for (const [rule, copies] of copiesOf) {
    const message = `${shortened(ruleText(grammar, grammar.rules[rule]))} already stands on ${lineName(loaded, origins[rule])}${CONSEQUENCES[grammar.weights]}${inNltk}`;
    for (const copy of copies) {
      yield {
        severity: 'warning',
        span: copy.start < copy.end ? copy : copy.statement,
        symbol: copy.statement.lhs.name,
        message,
        related: [{ span: origins[rule], message: 'The first copy' }],
        fixes: () => fixes(loaded, rule, copy, copies),
      };
    }
  }
}

function fixes(loaded: LoadedGrammar, rule: number, copy: Alternative, copies: readonly Alternative[]): Fix[] {
  const { grammar, origins, writtenWeights } = loaded;
  // Such a copy stands for other rules too.
  if (hasOptionalParts(copy)) return [];
  const remove: Fix['edits'] = () => removeAlternatives(loaded, [copy]);
  if (grammar.weights === 'none') return [safeFix('Remove this copy', remove)];
  const removal = suggestedFix('Remove this copy', remove);
  const isPlain = !hasOptionalParts(origins[rule]) && !copies.some(hasOptionalParts);
  const sum = ruleGroups(loaded).get(grammar.rules[rule].lhs)?.sum ?? 0;
  const isProbability = grammar.weights === 'probabilities';
  if (!isPlain || (isProbability && writtenWeights[rule] > 1)) return [removal];
  // Where the sum is off, the copy is likelier a pasted line than a share of the probability.
  const isMeant = !isProbability || isNearOneForNltk(sum);
  const merged = weightText(writtenWeights[rule]);
  const merge = (isMeant ? safeFix : suggestedFix)(`Merge the copies into one rule with ${merged}`, () => [
    setWeight(loaded, origins[rule], merged),
    ...removeAlternatives(loaded, copies),
  ]);
  return isMeant ? [merge, removal] : [removal, merge];
}
