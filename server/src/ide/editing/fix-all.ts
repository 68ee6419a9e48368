import { addTo, lastAtMost } from '../../core/collections';
import { applyEdits, type Edit } from '../../core/text/span';
import { check } from '../diagnostics/check';
import type { CheckSettings } from '../diagnostics/finding';
import {
  type Document,
  type DocumentEdit,
  documentOf,
  type LoadedGrammar,
  toDocumentEdits,
} from '../workspace/documents';

const MOST_PASSES = 12;

export interface Mended {
  /** The new version of each document that changed. */
  documents: Map<string, Document>;
  fixCount: number;
}

/**
 * Applies every fix that keeps the grammar's meaning. Fixes that touch each other wait for the next
 * pass, for which `load` reads the grammars again with the changed documents in place.
 */
export function fixAll(
  load: (changed: ReadonlyMap<string, Document>) => LoadedGrammar[],
  settings: CheckSettings,
): Mended {
  const mended: Mended = { documents: new Map(), fixCount: 0 };
  for (let pass = 0, before = -1; pass < MOST_PASSES && mended.fixCount > before; pass++) {
    before = mended.fixCount;
    const accepted = new Map<string, Edit[]>();
    const current = new Map<string, Document>();
    for (const loaded of load(mended.documents)) {
      for (const finding of check(loaded, settings)) {
        const fix = finding.fixes().find(({ keepsMeaning }) => keepsMeaning);
        const edits = fix && toDocumentEdits(loaded, fix.edits());
        if (fix?.savesAsUtf8) {
          mended.documents.set(loaded.uri, { ...documentOf(loaded, loaded.uri), encoding: 'utf-8' });
        } else if (edits && edits.length > 0 && edits.every((edit) => !collides(accepted.get(edit.uri) ?? [], edit))) {
          for (const edit of edits) accept(accepted, edit);
          for (const { uri } of edits) current.set(uri, documentOf(loaded, uri));
        } else {
          continue;
        }
        mended.fixCount++;
      }
    }
    for (const [uri, document] of current) {
      const { encoding } = mended.documents.get(uri) ?? document;
      mended.documents.set(uri, { uri, encoding, text: applyEdits(document.text, accepted.get(uri) ?? []) });
    }
  }
  return mended;
}

/** The accepted edits of a document are kept in order. Two insertions at one place collide too. */
function collides(accepted: readonly Edit[], edit: Edit): boolean {
  const index = lastAtMost(accepted, edit.start, ({ start }) => start);
  const isAfterPrevious = index < 0 || (accepted[index].end <= edit.start && accepted[index].start < edit.start);
  return !isAfterPrevious || (index + 1 < accepted.length && accepted[index + 1].start < edit.end);
}

function accept(accepted: Map<string, Edit[]>, edit: DocumentEdit): void {
  const edits = accepted.get(edit.uri);
  if (edits) edits.splice(lastAtMost(edits, edit.start, ({ start }) => start) + 1, 0, edit);
  else addTo(accepted, edit.uri, edit);
}
