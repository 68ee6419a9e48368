import { hasWrittenWeights, type Reading } from '../../core/notation/read';
import type { Statement } from '../../core/notation/syntax';
import { type Fix, safeFix } from '../../core/text/fix';
import { type Edit, insert, replace, textOf } from '../../core/text/span';
import { commentsIn, removeAlternatives } from '../editing/alternatives';
import { definitions, misunderstood, statementAt } from '../editing/symbols';

/** Rewrites that are on offer at a place, with no mistake to mend. */
export function assists(reading: Reading, offset: number): Fix[] {
  const statement = statementAt(reading, offset);
  if (!statement || reading.notation === 'gr' || reading.notation === 'feature') return [];
  const { name, symbol } = statement.lhs;
  const found: Fix[] = [];
  if (!isMovable(reading, statement)) return [];
  if (statement.alternatives.length > 1)
    found.push(safeFix('Split into one rule per line', () => split(reading, statement)));
  const { uri } = reading.source.pieceAt(statement);
  const others = definitions(reading)[symbol].filter((other) => reading.source.pieceAt(other).uri === uri);
  // A weight before the left side has no place in the middle of a line.
  const hasWeightInFront = hasWrittenWeights(reading) && others.some(({ start, lhs }) => start < lhs.start);
  if (others.length > 1 && !hasWeightInFront && others.every((other) => isMovable(reading, other)))
    found.push(safeFix(`Join the rules for ${name} on one line`, () => join(reading, others)));
  return found;
}

/** A backslash that came to end a line would continue it, and a closing comma would come to be a symbol. */
function isMovable(reading: Reading, statement: Statement): boolean {
  const { text } = reading;
  return (
    !misunderstood(reading).has(statement) &&
    !/^[ \t]*[,;]/.test(text.slice(statement.end)) &&
    statement.alternatives.every(({ end }) => text[end - 1] !== '\\')
  );
}

function split(reading: Reading, { lhs, arrow, alternatives }: Statement): Edit[] {
  const { text } = reading;
  const head = text.slice(lhs.start, arrow.end);
  return alternatives.slice(1).map((alternative, index) => {
    const gap = { start: alternatives[index].end, end: alternative.start };
    const comments = commentsIn(reading, gap).map((comment) => `\n${textOf(text, comment)}`);
    return replace(gap, `${comments.join('')}\n${head}${alternative.start < alternative.end ? ' ' : ''}`);
  });
}

/** They gather in the first statement, so that the first rule of the file stays first. */
function join(reading: Reading, [first, ...rest]: readonly Statement[]): Edit[] {
  const moved = rest.flatMap(({ alternatives }) => alternatives);
  const written = moved.map((alternative) =>
    ` | ${textOf(reading.text, alternative).replace(/\\?\s*[\r\n]\s*/g, ' ')}`.trimEnd(),
  );
  return [insert(first.end, written.join('')), ...removeAlternatives(reading, moved)];
}
