import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { codeServerProgram, desktopPrograms, openInCodeServer, openOnDesktop, type Trial } from './editors';

const EXAMPLE = 'attachment.cfg';
const SENTENCE = 'she eats fish with chopsticks';

/** `npm start`: the packaged extension on a copy of the examples, in a profile of its own. */
function main(vsix: string): void {
  const home = resolve(process.env.CHARTWRIGHT_PROFILE ?? '.trial');
  const trial: Trial = {
    vsix: resolve(vsix),
    home,
    folder: resolve(home, 'examples'),
    file: resolve(home, 'examples', EXAMPLE),
  };
  // What was changed in the copy at an earlier start stays.
  cpSync('examples', trial.folder, { recursive: true, force: false });
  mkdirSync(resolve(home, 'data', 'User'), { recursive: true });
  const settings = { 'workbench.startupEditor': 'none', 'workbench.secondarySideBar.defaultVisibility': 'hidden' };
  writeOnce(resolve(home, 'data', 'User', 'settings.json'), JSON.stringify(settings, null, 2));

  if (desktopPrograms().some((program) => openOnDesktop(program, trial))) return;
  const codeServer = codeServerProgram();
  if (codeServer === undefined || !openInCodeServer(codeServer, trial)) showWithoutEditor(trial);
}

function writeOnce(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

function showWithoutEditor({ vsix, home }: Trial): void {
  const parse = ['dist/cli.js', 'parse', resolve('examples', EXAMPLE), SENTENCE];
  const page = resolve(home, 'parse.html');
  execFileSync(process.execPath, [...parse, '--chart'], { stdio: 'inherit' });
  writeFileSync(page, execFileSync(process.execPath, [...parse, '--format', 'html']));
  console.log(`\nNo VS Code was found, so that was the command line's view of examples/${EXAMPLE}.`);
  console.log(`The same as a web page: ${page}`);
  console.log(`The extension, for "Extensions: Install from VSIX": ${vsix}`);
}

main(process.argv[2]);
