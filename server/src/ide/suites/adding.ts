import { type Case, examplesOf, readSuite } from '../../core/sentences/suite';
import { lineAround, lineEndOf } from '../../core/text/lines';
import { type Edit, insert, replace } from '../../core/text/span';
import type { Document, LoadedGrammar } from '../workspace/documents';

/** A sentence that the suite has already gets the new line in its place. */
export function addToSentenceFile({ text }: Document, sentence: string, line: string): Edit {
  const present = sameCase(readSuite(text), sentence);
  const lineEnd = lineEndOf(text);
  if (present) return replace(present, line);
  return insert(text.length, `${/(?:^|[\r\n])$/.test(text) ? '' : lineEnd}${line}${lineEnd}`);
}

/** After the last example, else after the last rule. */
export function addExample(loaded: LoadedGrammar, sentence: string, line: string): Edit {
  const examples = examplesOf(loaded);
  const present = sameCase(examples, sentence);
  if (present) return replace(present, line);
  const last = examples.at(-1);
  const anchor = last?.end ?? loaded.text.slice(0, loaded.ownLength).trimEnd().length;
  return insert(lineAround(loaded.text, anchor).end, `${last ? '' : '\n'}\n# example: ${line}`);
}

function sameCase(cases: readonly Case[], sentence: string): Case | undefined {
  return cases.find((test) => test.sentence === sentence);
}
