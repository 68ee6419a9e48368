import { addTo } from '../../core/collections';
import { shareRemainder } from '../../core/math/decimals';
import type { Reading } from '../../core/notation/read';
import { ruleGroups } from '../../core/notation/sums';
import { weightText } from '../../core/notation/write';
import type { Edit } from '../../core/text/span';
import { addRules, type NewRule, setWeight } from './alternatives';
import { valueOf } from './probabilities';

/** Adds the rules that are new, with weights that fit their sisters', so that sums stay right. The last edit holds a new rule. */
export function addWeightedRules(reading: Reading, rules: readonly NewRule[]): Edit[] {
  const byLeftSide = new Map<string, NewRule[]>();
  for (const rule of rules) if (!isPresent(reading, rule)) addTo(byLeftSide, rule.lhs, rule);
  return [...byLeftSide].flatMap(([lhs, added]) => {
    const sisters = ruleGroups(reading).get(reading.grammar.symbols.nonterminals.get(lhs) ?? -1)?.alternatives ?? [];
    const { weights, rescaled } = weigh(reading, sisters.map(valueOf), added.length);
    const changes = rescaled.flatMap((digits, i) =>
      sisters[i].weight?.value === Number(digits) ? [] : setWeight(reading, sisters[i], digits),
    );
    return [
      ...changes,
      addRules(
        reading,
        added.map((rule, i) => ({ ...rule, weight: weights[i] })),
      ),
    ];
  });
}

function isPresent({ grammar }: Reading, { lhs, rhs }: NewRule): boolean {
  const { nonterminals, words } = grammar.symbols;
  const side = rhs.map(({ name, isWord }) => (isWord ? words : nonterminals).get(name) ?? -1).join();
  const left = nonterminals.get(lhs);
  return grammar.rules.some((rule) => rule.lhs === left && rule.rhs.join() === side);
}

function weigh({ grammar }: Reading, sisters: number[], count: number): { weights: string[]; rescaled: string[] } {
  const each = <T>(value: T): T[] => new Array<T>(count).fill(value);
  if (grammar.weights === 'none') return { weights: [], rescaled: [] };
  if (grammar.weights === 'counts') return { weights: each('1'), rescaled: [] };
  if (grammar.weights === 'costs')
    return { weights: each(weightText(sisters.reduce((a, b) => Math.max(a, b), 1))), rescaled: [] };
  // A sum that falls short has room for the new rules. Else each is as likely as the rarest sister.
  const hasRoom = sisters.reduce((a, b) => a + b, 0) <= 0.99;
  if (hasRoom) return { weights: shareRemainder(each(1), sisters) ?? [], rescaled: [] };
  const rarest = sisters.reduce((least, value) => (value > 0 ? Math.min(least, value) : least), 1);
  const shares = shareRemainder([...sisters, ...each(rarest)]) ?? [];
  return { weights: shares.slice(sisters.length), rescaled: shares.slice(0, sisters.length) };
}
