import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli';
import { toolPath } from '../support/tools';

test('Neovim, as a second client, shows a diagnostic and applies its fix', () => {
  const folder = folderWith({
    'my (1) gramé.pcfg': "# chartwright: include=words.pcfg\nS -> '🐈' Nuon [1.0]\n",
    'words.pcfg': "Noun -> 'cat' [1.0]\n",
  });
  const script = [
    '-l',
    resolve('test/editor/neovim.lua'),
    resolve('dist/cli.js'),
    process.execPath,
    join(folder, 'my (1) gramé.pcfg'),
  ];
  const env = { ...process.env, XDG_STATE_HOME: folder, XDG_CACHE_HOME: folder };
  const output = execFileSync(toolPath('nvim', 'bin', 'nvim'), ['--clean', '-n', '--headless', ...script], {
    encoding: 'utf8',
    env,
  });
  expect(JSON.parse(output)).toEqual({
    code: 'undefined-symbol',
    message: 'Nuon has no rule. Did you mean Noun?',
    text: "# chartwright: include=words.pcfg\nS -> '🐈' Noun [1.0]",
  });
});
