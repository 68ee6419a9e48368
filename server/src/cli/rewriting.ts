import { accessSync, constants } from 'node:fs';
import { relative } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { orRefusal, Refusal } from '../core/limits';
import { encode } from '../core/text/encoding';
import { pathOf, reasonFor } from '../disk/files';
import type { Document } from '../ide/workspace/documents';
import { NOT_DONE, warn } from './output';

/** Each file is replaced whole or not at all, in its own encoding. */
export function save(documents: readonly Document[]): void {
  const files = documents.map(({ uri, text, encoding = 'utf-8' }) => ({
    path: pathOf(uri),
    bytes: orRefusal(() => encode({ text, encoding })),
  }));
  const refuse = (path: string, reason: string): Refusal =>
    new Refusal(`${relative('.', path)} was left as it was: ${reason}`);
  for (const { path, bytes } of files) {
    if (bytes instanceof Refusal) throw refuse(path, bytes.message);
    try {
      // Renaming over a read-only file would succeed.
      accessSync(path, constants.W_OK);
      writeFileAtomic.sync(path, Buffer.from(bytes));
    } catch (error) {
      throw refuse(path, `it ${reasonFor(error)}`);
    }
  }
}

/** A file that cannot be done stops none of the others. The exit code is the worst of them. */
export async function forEachFile(paths: readonly string[], work: (path: string) => Promise<number>): Promise<number> {
  let worst = 0;
  for (const path of paths) {
    const code = await work(path).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      warn(error.message);
      return NOT_DONE;
    });
    worst = Math.max(worst, code);
  }
  return worst;
}
