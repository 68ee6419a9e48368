import { normalFormText } from '../core/transform/cnf/convert';
import type { Direction } from '../core/transform/cnf/helpers';
import { openGrammar } from './inputs';
import { DONE, writeData } from './output';
import { Progress } from './progress';

export async function cnfCommand(path: string, options: { binarize: Direction; grammar: number }): Promise<number> {
  await writeData(
    await new Progress('Converting').run(normalFormText(openGrammar(path, options.grammar), options.binarize)),
  );
  return DONE;
}
