import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { startVsCode, type VsCode } from './vscode';

/** One VS Code for the tests around it, with no editor open at the start of each. */
export function useVsCode(options: Parameters<typeof startVsCode>[0], onStart: (vscode: VsCode) => void) {
  let vscode: VsCode;
  beforeAll(async () => onStart((vscode = await startVsCode(options))));
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      const folder = join(tmpdir(), 'chartwright-failures');
      mkdirSync(folder, { recursive: true });
      await vscode.page.screenshot({ path: join(folder, `${task.name.replace(/\W+/g, '-').slice(0, 60)}.png`) });
    }
    await vscode.reset();
  });
  afterAll(() => vscode?.stop());
}

/** What the window shows comes a moment after what was done. */
export function eventually<T>(look: () => Promise<T> | T) {
  return expect.poll(look, { timeout: 40_000, interval: 150 });
}
