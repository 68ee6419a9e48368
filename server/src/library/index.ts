import { runToEnd } from '../core/job';
import { readDocument, uriOf } from '../disk/files';
import { GrammarFile } from '../disk/grammar-file';
import { check as findMistakes } from '../ide/diagnostics/check';
import { DEFAULT_CHECK_SETTINGS } from '../ide/diagnostics/finding';
import type { LoadedGrammar } from '../ide/workspace/documents';
import type { CheckReport, ParseOptions, ParseReport } from '../protocol/reports';
import { checkReport, shownFindings } from '../views/check-report';
import { parseSentence } from '../views/parse-report';

export type { CheckReport, Diagnostic, ParseOptions, ParseReport, TreeReport } from '../protocol/reports';

/** A grammar that `read` returned. */
export interface Grammar {
  readonly path: string;
}

const contents = new WeakMap<Grammar, { file: GrammarFile; loaded: LoadedGrammar }>();

/**
 * Reads a grammar file, or the first grammar of a Python file or a notebook. With `text`, no file is
 * read; `path` then only says what the text would be saved as. Mistakes in the grammar do not throw.
 */
export function read(path: string, text?: string): Grammar {
  const file = new GrammarFile(path, text === undefined ? readDocument(path) : { uri: uriOf(path), text });
  const grammar = Object.freeze({ path });
  contents.set(grammar, { file, loaded: file.grammar() });
  return grammar;
}

/** What `chartwright check --format json` prints. */
export function check(grammar: Grammar): CheckReport {
  const { file, loaded } = contentsOf(grammar);
  const findings = shownFindings(findMistakes(loaded, DEFAULT_CHECK_SETTINGS));
  return checkReport(loaded, findings, file.path, (uri) => file.whereIs(uri));
}

/** What `chartwright parse --format json` prints. It throws where that ends with exit code 2. */
export function parse(grammar: Grammar, sentence: string, options: ParseOptions = {}): ParseReport {
  return runToEnd(parseSentence(contentsOf(grammar).loaded, sentence, options)).report;
}

function contentsOf(grammar: Grammar): { file: GrammarFile; loaded: LoadedGrammar } {
  const found = contents.get(grammar);
  if (!found) throw new TypeError('The first argument must be a grammar that read() returned');
  return found;
}
