import { readdir, stat } from 'node:fs/promises';
import type { Lookup } from '../ide/workspace/includes';
import type { FileSystem } from '../ide/workspace/workspace';
import { pathOf, readFile } from './files';

/** For an editor that serves no files: the server's own disk. */
export function diskFileSystem(): FileSystem {
  const known = new Map<string, { stamp: string; found: Lookup }>();
  return {
    async read(uri, options = {}) {
      if (!uri.startsWith('file:')) return { failure: 'is not open' };
      const status = await stat(pathOf(uri)).catch(() => undefined);
      if (!status || options.most !== undefined) return readFile(uri, options);
      const stamp = `${status.mtimeMs} ${status.size}`;
      const before = known.get(uri);
      const found = before?.stamp === stamp ? before.found : readFile(uri, { isIncluded: true });
      known.set(uri, { stamp, found });
      return found;
    },
    list: async (uri) => (uri.startsWith('file:') ? await readdir(pathOf(uri)).catch(() => []) : []),
  };
}
