import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

/** Nothing is tested by the clock: the timeouts only end a test that hangs. */
function project(name: string, folders: string[], options: object = {}): object {
  const include = folders.map((folder) => `test/${folder}/**/*.test.ts`);
  return { test: { name, include, testTimeout: 2 * MINUTE, hookTimeout: 5 * MINUTE, ...options } };
}

const built = { globalSetup: 'test/support/build.ts' };
const oneAtATime = { fileParallelism: false };

export default defineConfig({
  test: {
    globalSetup: 'test/support/announce.ts',
    projects: [
      project('unit', ['core', 'ide', 'drawing', 'client', 'syntaxes', 'fuzz']),
      project('programs', ['cli', 'lsp', 'docs'], built),
      project('nltk', ['nltk']),
      project('editor', ['editor'], { ...built, ...oneAtATime }),
      project('install', ['install'], { ...oneAtATime, testTimeout: 10 * MINUTE }),
    ],
  },
});
