import { FileType, Uri, window, workspace } from 'vscode';
import { GRAMMAR_LANGUAGE, NOT_A_TREEBANK } from '../../../server/src/protocol/names';
import { folderOf } from '../files';
import { requestWithProgress } from '../notifications';
import { pick, pickFile } from '../picking';
import { GRAMMAR_EXTENSIONS, GRAMMAR_NAME } from '../recognising';
import type { Commands, Services } from '../services';
import { openBeside } from './conversions';

const TREE_EXTENSIONS = [
  'mrg',
  'tree',
  'trees',
  'ptb',
  'parse',
  'parses',
  'train',
  'dev',
  'test',
  'gold',
  'gld',
  'tst',
  'out',
  'txt',
];

export function treebankCommands({ server, panels }: Services): Commands {
  return {
    /** The explorer passes the file that was clicked, and all that are selected. */
    async 'chartwright.induce'(clicked?: Uri, selected?: Uri[]) {
      const chosen = selected ?? [
        clicked ?? activeTrees() ?? (await pickFile('Learn from which trees?', TREE_EXTENSIONS)),
      ];
      const uris = (await Promise.all(chosen.map((uri) => (uri ? filesIn(uri) : [])))).flat().map(String);
      if (chosen[0] === undefined) return;
      const options = [
        { label: 'Strip function tags and empty elements', description: 'NP-SBJ becomes NP' },
        { label: 'Annotate parents', description: 'an NP under S becomes NP^S' },
        { label: 'Learn an unknown word', description: 'from the words that are seen only once' },
      ];
      const picked = await window.showQuickPick(options, {
        title: 'Induce a PCFG',
        placeHolder: 'Tick any options, and press Enter',
        canPickMany: true,
      });
      if (!picked) return;
      const [strip, parent, unknown] = options.map((option) => picked.includes(option));
      await openBeside(
        chosen[0].toString(),
        '',
        await requestWithProgress(server, 'Inducing a PCFG', 'induce', {
          uris,
          strip,
          parent,
          unknown: Number(unknown),
        }),
      );
    },

    async 'chartwright.evaluate'(clicked?: Uri) {
      const gold =
        clicked ?? (await pickFile('The gold trees', TREE_EXTENSIONS, { open: [activeTrees() ?? []].flat() }));
      if (!gold) return;
      const open = workspace.textDocuments.filter(
        ({ languageId, isUntitled }) => languageId === GRAMMAR_LANGUAGE || isUntitled,
      );
      const title = 'The parses to score, or a grammar to parse with';
      const test = await pickFile(title, [...TREE_EXTENSIONS, ...GRAMMAR_EXTENSIONS], {
        near: gold,
        open: open.map(({ uri }) => uri),
      });
      const parameters = test && (await pickParameters(gold));
      if (!test || !parameters) return;
      const isGrammar =
        GRAMMAR_NAME.test(test.path) ||
        open.some(({ uri, languageId }) => uri === test && languageId === GRAMMAR_LANGUAGE);
      const files = {
        gold: gold.toString(),
        test: isGrammar ? { uri: test.toString(), index: 0 } : test.toString(),
        parameters: parameters.uri,
      };
      panels.show({ kind: 'scores', files });
    },

    async 'chartwright.drawTree'() {
      if (!window.activeTextEditor)
        throw new Error('Put the cursor in a bracketed tree first, such as (S (NP she) (VP runs)).');
      const { document, selection } = window.activeTextEditor;
      const { line, character } = selection.active;
      panels.show({ kind: 'tree', place: { uri: document.uri.toString(), position: { line, character } } });
    },
  };
}

function activeTrees(): Uri | undefined {
  const document = window.activeTextEditor?.document;
  return document && /^\s*\(/m.test(document.getText().slice(0, 5000)) && document.languageId === 'plaintext'
    ? document.uri
    : undefined;
}

async function filesIn(root: Uri): Promise<Uri[]> {
  if (root.scheme === 'untitled' || !((await workspace.fs.stat(root)).type & FileType.Directory)) return [root];
  const files: Uri[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const [name, type] of (await workspace.fs.readDirectory(folder)).sort()) {
      if (name.startsWith('.')) continue;
      if (type === FileType.Directory) folders.push(Uri.joinPath(folder, name));
      else if (type & FileType.File && !NOT_A_TREEBANK.test(name)) files.push(Uri.joinPath(folder, name));
    }
  }
  return files;
}

/** There is a question only if a parameter file lies beside the gold trees. */
async function pickParameters(gold: Uri): Promise<{ uri?: string } | undefined> {
  const entries = await workspace.fs.readDirectory(folderOf(gold)).then(undefined, () => []);
  const files = entries
    .filter(([name]) => /\.prm$/i.test(name))
    .map(([name]) => ({ label: name, value: { uri: Uri.joinPath(folderOf(gold), name).toString() } }));
  if (files.length === 0) return {};
  return pick<{ uri?: string }>("evalb's parameters", [
    { label: 'The usual ones', description: 'as in COLLINS.prm', value: {} },
    ...files,
  ]);
}
