import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** A file of a conda-forge package that `.ci/tools` installs. A test that lacks its tool fails. */
export function toolPath(name: 'code-server' | 'nltk' | 'nvim', ...parts: string[]): string {
  const path = join(process.env.CHARTWRIGHT_TOOLS ?? join(homedir(), '.cache', 'chartwright'), name, ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing. Run .ci/tools to install ${name}.`);
  return path;
}
