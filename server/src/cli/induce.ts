import { induce, type InductionOptions } from '../core/transform/induce';
import { holdsTrees } from '../core/trees/read';
import { NOT_A_TREEBANK } from '../protocol/names';
import { readText, withFoldersOpened } from './inputs';
import { DONE, writeData } from './output';
import { Progress } from './progress';

export async function induceCommand(paths: string[], options: InductionOptions): Promise<number> {
  const files = withFoldersOpened(paths, (name) => !NOT_A_TREEBANK.test(name), 'file of trees');
  const treebanks = files
    .map((name) => ({ name, text: readText(name) }))
    .filter(({ name, text }) => paths.includes(name) || holdsTrees(text));
  await writeData(await new Progress('Counting rules').run(induce(treebanks, options)));
  return DONE;
}
