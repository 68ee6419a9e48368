import { memo } from '../../core/memo';
import { loaderFor } from '../../core/notation/detect';
import { findOption, pathsOf, readOptions } from '../../core/notation/options';
import { type Case, examplesOf, mustFail, readSuite } from '../../core/sentences/suite';
import { type Document, fileNameOf, type LoadedGrammar } from '../workspace/documents';
import { resolvePath } from '../workspace/includes';
import { kindByName, type Workspace } from '../workspace/workspace';
import { Refusal } from '../../core/limits';

/** A test, with its spans in its own document. It has no grammar in a sentence file that names none. */
export interface PlacedCase extends Case {
  loaded?: LoadedGrammar;
}

export interface Suite {
  document: Document;
  cases: PlacedCase[];
  /** For a sentence file: its grammar, or why it has none. */
  loaded?: LoadedGrammar;
  problem?: string;
}

const casesOf = memo((document: Document) => readSuite(document.text));

/** The lines of a sentence file, or the examples that stand in a grammar or a program. */
export async function suiteOf(workspace: Workspace, uri: string): Promise<Suite> {
  const document = await workspace.document(uri);
  if (workspace.kindOf(uri) !== 'suite') {
    return { document, cases: (await workspace.grammarsIn(uri)).flatMap((loaded) => examplesIn(loaded, uri)) };
  }
  try {
    const grammar = namedGrammar(document) ?? namesake(uri, await workspace.siblingsOf(uri), loaderFor);
    if (!grammar) throw new Refusal('These sentences have no grammar yet');
    const loaded = await workspace.grammar({ uri: grammar, index: 0 }, { isIncluded: true });
    return { document, loaded, cases: casesOf(document).map((test) => ({ ...test, loaded })) };
  } catch (error) {
    if (error instanceof Refusal) return { document, problem: error.message, cases: casesOf(document) };
    throw error;
  }
}

function examplesIn(loaded: LoadedGrammar, uri: string): PlacedCase[] {
  return examplesOf(loaded).flatMap((test) => {
    const { start, end, uri: home } = loaded.source.locate(test);
    return home === uri ? { ...test, start, end, sentenceSpan: loaded.source.locate(test.sentenceSpan), loaded } : [];
  });
}

/** The sentence file beside a grammar that has its base name, unless that names another grammar. */
export async function sentenceFileOf(workspace: Workspace, loaded: LoadedGrammar): Promise<Document | undefined> {
  const beside = loaded.call
    ? undefined
    : namesake(loaded.uri, await workspace.siblingsOf(loaded.uri), (uri) => kindByName(uri) === 'suite');
  const file = beside === undefined ? undefined : await workspace.lookUp(beside);
  return file && !('failure' in file) && (namedGrammar(file) ?? loaded.uri) === loaded.uri ? file : undefined;
}

/** The sentences that the grammar's tests say must not parse. */
export async function rejectedSentences(workspace: Workspace, loaded: LoadedGrammar): Promise<string[]> {
  const file = await sentenceFileOf(workspace, loaded);
  return [...examplesOf(loaded), ...(file ? casesOf(file) : [])]
    .filter(({ expectation }) => mustFail(expectation))
    .map(({ sentence }) => sentence);
}

export function namedGrammar({ uri, text }: Document): string | undefined {
  const option = findOption(readOptions(text), 'grammar');
  const path = option && pathsOf(option).at(0)?.path;
  return path === undefined ? undefined : resolvePath(uri, path);
}

/** The first of the files that has the same base name and is of the wanted kind. */
export function namesake(
  uri: string,
  others: readonly string[],
  isWanted: (uri: string) => unknown,
): string | undefined {
  const baseOf = (address: string): string => fileNameOf(address).replace(/\.[^.]*$/, '');
  return others.find((other) => isWanted(other) && baseOf(other) === baseOf(uri));
}
