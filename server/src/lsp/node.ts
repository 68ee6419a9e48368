import { createConnection } from 'vscode-languageserver/node';
import { diskFileSystem } from '../disk/file-system';
import { startServer } from './server';

/** The transport comes from the process's arguments: `--stdio` or `--node-ipc`. */
export function serve(): void {
  startServer(createConnection(), diskFileSystem());
}
