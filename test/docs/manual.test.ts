import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { limits } from '../../server/src/core/limits';
import { chartwright, folderWith } from '../support/cli';

const markdownIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const PAGES = ['README.md', ...markdownIn('docs')];
const read = (page: string) => readFileSync(page, 'utf8');
const blocksOf = (page: string, language: string) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`(?:${language})\n([^]*?)^\`\`\``, 'gm')), ([, text]) => text);

function withExamples() {
  const cwd = folderWith();
  cpSync('examples', join(cwd, 'examples'), { recursive: true });
  return cwd;
}

/** A line of `…` stands for any lines. */
function patternOf(output: string) {
  const escaped = output.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/^…\n/gm, '(?:.*\\n)*?')}$`);
}

const commandsOf = (page: string) =>
  blocksOf(page, 'console|sh').flatMap((block) =>
    Array.from(block.matchAll(/^(\$ )?chartwright (.*?)(?: > (\S+))?\n((?:(?!\$ |chartwright ).*\n)*)/gm)),
  );

test.each(PAGES.filter((page) => commandsOf(page).length > 0))(
  'the commands of %s run, and print what it shows',
  (page) => {
    const cwd = withExamples();
    for (const [, isShown, line, target, output] of commandsOf(page)) {
      const { status, stdout, stderr } = chartwright(
        line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', '')),
        { cwd },
      );
      expect(status, `${line}: ${stderr}`).toBeLessThan(2);
      if (target) writeFileSync(join(cwd, target), stdout);
      else if (isShown) expect(stdout).toMatch(patternOf(output));
    }
  },
);

test("the library's example prints what its comments say", () => {
  const cwd = withExamples();
  const [program] = blocksOf('docs/command-line.md', 'js');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules', 'chartwright'), 'junction');
  expect(
    execFileSync(process.execPath, ['-e', program], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    })
      .trim()
      .split('\n'),
  ).toEqual(program.match(/(?<=\/\/ ).*/g));
});

test("the walkthrough's grammars are understood", () => {
  const grammars = markdownIn('client/media/walkthrough')
    .flatMap((page) => blocksOf(page, 'chartwright'))
    .filter((text) => text.includes('->'));
  const files = Object.fromEntries(grammars.map((text, index) => [`${index}.txt`, text]));
  const reports = chartwright(['check', ...Object.keys(files), '--format', 'json'], { cwd: folderWith(files) }).json;
  expect(reports.map(({ diagnostics }) => diagnostics.filter(({ code }) => code === 'syntax'))).toEqual([[], [], []]);
});

describe('the manual keeps up', () => {
  test.each(PAGES)('the links of %s lead somewhere', (page) => {
    const links = Array.from(
      read(page)
        .replace(/^```[^]*?^```|`.*?`/gm, '')
        .matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g),
    );
    const anchorsOf = (path: string) =>
      read(path)
        .match(/(?<=^#+ ).*/gm)!
        .map((heading) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        );
    const broken = links.filter(([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test('with the commands and the settings', () => {
    const { commands, configuration } = manifest.contributes;
    const names = [
      ...commands.flatMap(({ command, title }) => [title, command.replace('chartwright.', '')]),
      ...Object.keys(configuration.properties),
    ];
    expect(names.filter((name) => !read('docs/editor.md').includes(name))).toEqual([]);
  });

  test('with the limits', () => {
    const figures = Object.entries(limits)
      .filter(([name]) => !name.endsWith('Bytes'))
      .map(([, value]) => value.toLocaleString('en'));
    expect(figures.filter((figure) => !read('docs/limits.md').includes(figure))).toEqual([]);
  });
});
