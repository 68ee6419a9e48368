import { induce, type InductionOptions, requireSmallEnough, type Treebank } from '../core/transform/induce';
import { holdsTrees } from '../core/trees/read';
import { NOT_A_TREEBANK } from '../protocol/names';
import { readText, withFoldersOpened } from './inputs';
import { DONE, writeData } from './output';
import { Progress } from './progress';

export async function induceCommand(paths: string[], options: InductionOptions): Promise<number> {
  const files = withFoldersOpened(paths, (name) => !NOT_A_TREEBANK.test(name), 'file of trees');
  const treebanks: Treebank[] = [];
  let length = 0;
  for (const name of files) {
    const text = readText(name);
    if (!paths.includes(name) && !holdsTrees(text)) continue;
    requireSmallEnough((length += text.length));
    treebanks.push({ name, text });
  }
  await writeData(await new Progress('Counting rules').run(induce(treebanks, options)));
  return DONE;
}
