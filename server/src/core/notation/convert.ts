import { addTo } from '../collections';
import { isUndefined, rulesByLeftSide, type WeightKind } from '../grammar/grammar';
import { type Job, runToEnd } from '../job';
import { Refusal } from '../limits';
import { shareRemainder } from '../math/decimals';
import { filtered, forEach, joinedLines, mapped } from '../pacing';
import { positionAt, splitLines } from '../text/lines';
import { listOf, rounded } from '../text/phrases';
import { Source } from '../text/source';
import { byPosition, type Span, textOf } from '../text/span';
import { GR_START_NAMES } from './gr/reader';
import { isNearOneForNltk } from './nltk/verdict';
import { readOptions } from './options';
import { readGrammar, type Reading, whyUnusable } from './read';
import { defaultStyle, type Style, writeAlternative, writeRule } from './style';
import { isInvalidWeight, ruleGroups } from './sums';
import type { Statement } from './syntax';
import { rightSideOf, spell, type Spelling, weightText, type WritableNotation } from './write';

export interface Conversion {
  text: string;
  /** What changed besides the notation. */
  notes: string[];
}

/** What to do about probabilities whose sums NLTK would refuse. */
export type WrongSums = 'refuse' | 'normalise' | 'keep';

/** The options that describe the old way of writing, or files that are now part of the text. */
const OUTDATED_OPTIONS = new Set(['notation', 'symbols', 'start', 'weights', 'include', 'names']);

/** Reading cannot pause, so a longer result is not read back. */
const LONGEST_READ_BACK = 200_000;

/** The same grammar in another notation, with its comments and blank lines. */
export function convert(reading: Reading, target: WritableNotation, wrongSums: WrongSums = 'refuse'): Conversion {
  return runToEnd(converting(reading, target, wrongSums));
}

export function* converting(reading: Reading, target: WritableNotation, wrongSums: WrongSums): Job<Conversion> {
  yield* requireConvertible(reading, target);
  const spelling = yield* spell(reading.grammar, target);
  const notes = spelling.renamed.map(({ from, to }) => `Renamed ${from} to ${to}`);
  const { weights, kind } = yield* weightsFor(reading, target, wrongSums, notes);
  const nonterminals = new Set<string>();
  yield* forEach(spelling.symbols, ({ name, isWord }) => isWord || nonterminals.add(name));
  const style = defaultStyle(target, (name) => nonterminals.has(name));
  yield 0.1;
  const body = yield* rewrite(reading, yield* statementWriter(reading, style, spelling, weights));

  const start = spelling.symbols[reading.grammar.start].name;
  const implied =
    (target === 'gr' && GR_START_NAMES.find((name) => nonterminals.has(name))) ||
    spelling.symbols[reading.grammar.rules[0].lhs].name;
  const options = target === 'gr' && start !== implied ? [`start=${start}`] : [];
  const directive =
    target !== 'gr' && (start !== implied || reading.syntax.starts.length > 0) ? `%start ${start}\n` : '';
  const written = (): string => (options.length > 0 ? `# chartwright: ${options.join(' ')}\n` : '') + directive + body;
  if (body.length > LONGEST_READ_BACK) {
    options.unshift(`notation=${target}`);
    if (target === 'plain') options.push('symbols=spaced');
    // In NLTK's notation, these two are never taken for anything else.
    if (target !== 'nltk' || (kind !== 'none' && kind !== 'probabilities')) options.push(`weights=${kind}`);
    return { text: written(), notes };
  }
  // Declare just what a reader would otherwise get wrong.
  if (target === 'plain') options.unshift('notation=plain');
  const needs = [
    ({ notation }: Reading) => notation !== target && `notation=${target}`,
    ({ syntax }: Reading) => syntax.isCompact && 'symbols=spaced',
    ({ grammar }: Reading) => grammar.weights !== kind && `weights=${kind}`,
  ];
  let readBack: Reading | undefined;
  for (const need of needs) {
    yield 0.6;
    const option = need((readBack ??= readGrammar(Source.of(written()))));
    if (!option) continue;
    options.splice(option.startsWith('notation') ? 0 : options.length, 0, option);
    readBack = undefined;
  }
  return { text: written(), notes };
}

function* requireConvertible(reading: Reading, target: WritableNotation): Job<void> {
  const { grammar, syntax, text } = reading;
  const reason = whyUnusable(reading);
  if (reason) throw new Refusal(reason.replace('parse with it', 'convert it'));
  const lineOf = (span: Span): number => positionAt(splitLines(text), span.start).line + 1;
  const problem = syntax.problems.find(({ kind }) => kind === 'syntax');
  if (problem) throw new Refusal(`Line ${lineOf(problem)} must be mended first: ${problem.message}`);
  yield* forEach(syntax.statements, ({ alternatives }) => {
    const invalid = alternatives.find((alternative) => isInvalidWeight(alternative, reading));
    if (invalid) throw new Refusal(`Line ${lineOf(invalid)} must be mended first: its weight is not valid`);
  });
  const undefinedNames = (yield* filtered(grammar.symbols.nonterminals, ([, symbol]) =>
    isUndefined(grammar, symbol),
  )).map(([name]) => name);
  if (target !== 'nltk' && undefinedNames.length > 0) {
    throw new Refusal(
      `In ${target} notation a symbol with no rule is a word, so ${listOf(undefinedNames)} must get a rule first`,
    );
  }
  if (target === 'nltk' && grammar.weights === 'costs')
    throw new Refusal('NLTK notation has only probabilities, and this grammar has costs');
}

function* weightsFor(
  reading: Reading,
  target: WritableNotation,
  wrongSums: WrongSums,
  notes: string[],
): Job<{ weights: (string | undefined)[]; kind: WeightKind }> {
  const { grammar, writtenWeights } = reading;
  const weights = yield* mapped(writtenWeights, (weight) =>
    grammar.weights === 'none' ? undefined : weightText(weight),
  );
  if (target !== 'nltk' || grammar.weights === 'none') return { weights, kind: grammar.weights };

  const isCounts = grammar.weights === 'counts';
  const wrong = yield* filtered(
    ruleGroups(reading),
    ([symbol, { sum }]) =>
      isCounts || !isNearOneForNltk(sum) || rulesByLeftSide(grammar)[symbol].some((rule) => writtenWeights[rule] > 1),
  );
  const hopeless = wrong.filter(
    ([, { sum }]) => wrongSums !== 'keep' && (sum === 0 || (!isCounts && wrongSums === 'refuse')),
  );
  if (hopeless.length > 0) {
    const sums = hopeless.map(([, { name, sum }]) => `${name} (${rounded(sum)})`);
    throw new Refusal(`NLTK refuses rules that do not sum to 1, as those of ${listOf(sums)}. Normalise them first`);
  }
  if (isCounts) {
    yield* forEach(grammar.rules, (rule, index) => (weights[index] = weightText(rule.weight)));
    notes.push('Turned the counts into probabilities, as NLTK has no others');
  } else if (wrongSums === 'normalise') {
    for (const [symbol, { name }] of wrong) {
      const rules = rulesByLeftSide(grammar)[symbol];
      shareRemainder(rules.map((rule) => writtenWeights[rule]))?.forEach((share, i) => (weights[rules[i]] = share));
      notes.push(`Normalised the rules for ${name}`);
      yield 0;
    }
  }
  return { weights, kind: 'probabilities' };
}

function* statementWriter(
  reading: Reading,
  style: Style,
  spelling: Spelling,
  weights: (string | undefined)[],
): Job<(statement: Statement) => string[]> {
  const { rules } = reading.grammar;
  const rulesOf = new Map<Statement, number[]>();
  yield* forEach(reading.origins, (origin, rule) => addTo(rulesOf, origin.statement, rule), 0.1);
  return (statement) => {
    const lines: string[] = [];
    rulesOf.get(statement)?.forEach((index, position, all) => {
      const rule = rules[index];
      const rhs = rightSideOf(spelling, rule);
      const previous = position > 0 ? rules[all[position - 1]] : undefined;
      // In NLTK notation an empty alternative looks like a stray bar, so it gets its own line.
      const isBlank =
        style.notation === 'nltk' && weights[index] === undefined && (rhs.length === 0 || previous?.rhs.length === 0);
      if (previous?.lhs === rule.lhs && style.notation !== 'gr' && !isBlank)
        lines[lines.length - 1] += ` | ${writeAlternative(style, rhs, weights[index])}`;
      else lines.push(writeRule(style, spelling.symbols[rule.lhs].name, rhs, weights[index]));
    });
    return lines;
  };
}

/** A comment that shares a line with a rule goes above it. */
function* rewrite({ text, syntax }: Reading, linesOf: (statement: Statement) => string[]): Job<string> {
  const output: string[] = [];
  let previousEnd = 0;
  let statementLine = -1;
  const items: (Span & { statement?: Statement })[] = [
    ...(yield* mapped(
      syntax.statements,
      (statement) => ({ start: statement.start, end: statement.end, statement }),
      0.1,
    )),
    ...syntax.comments,
  ];
  for (const [index, item] of items.sort(byPosition).entries()) {
    if (index % 500 === 0) yield 0.1 + (0.5 * index) / items.length;
    const gap = text.slice(previousEnd, item.start);
    const isOnRuleLine = statementLine >= 0 && !/[\r\n]/.test(gap);
    if (output.length > 0 && /(?:\n|\r(?!\n))[ \t]*[\r\n]/.test(gap)) output.push('');
    previousEnd = Math.max(previousEnd, item.end);
    if (item.statement) {
      statementLine = output.length;
      for (const line of linesOf(item.statement)) output.push(line);
      continue;
    }
    const comments = textOf(text, item)
      .split(/\s*[\r\n]\s*/)
      .flatMap((line) => asHashComment(line) ?? []);
    for (const comment of comments) output.splice(isOnRuleLine ? statementLine++ : output.length, 0, comment);
  }
  return yield* joinedLines(output, 0.6);
}

function asHashComment(comment: string): string | undefined {
  const options = readOptions(comment);
  if (options.length === 0)
    return comment.startsWith('#') ? comment : `# ${comment.replace(/^(?:\/\/+|[;%]+)\s*/, '')}`;
  const kept = options.filter(({ key }) => !OUTDATED_OPTIONS.has(key)).map((option) => textOf(comment, option));
  return kept.length > 0 ? `# chartwright: ${kept.join(' ')}` : undefined;
}
