import { Refusal } from '../core/limits';
import { applyEdits } from '../core/text/span';
import { format } from '../ide/features/format';
import { toDocumentEdits } from '../ide/workspace/documents';
import { printable } from '../drawing/printable';
import { forEachFile, grammarPaths, openFile } from './inputs';
import { DONE, FINDING, print } from './output';
import { save } from './rewriting';

export function formatCommand(paths: string[], options: { check?: boolean }): Promise<number> {
  return forEachFile(grammarPaths(paths), async (path) => {
    const file = openFile(path);
    if (file.isProgram) throw new Refusal(`${path} is a program; only grammar files are formatted`);
    const { document } = file;
    const loaded = file.grammar();
    const limit = loaded.syntax.problems.find(({ kind }) => kind === 'limit');
    if (limit) throw new Refusal(`${path}: ${limit.message}`);
    const edits = toDocumentEdits(loaded, format(loaded))?.filter(({ uri }) => uri === document.uri) ?? [];
    if (edits.length === 0) return DONE;
    if (!options.check) save([{ ...document, text: applyEdits(document.text, edits) }]);
    await print(printable(`${path} ${options.check ? 'is not formatted' : 'was formatted'}`));
    return options.check ? FINDING : DONE;
  });
}
