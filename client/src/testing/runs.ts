import {
  type CancellationToken,
  Location,
  type TestController,
  type TestItem,
  TestMessage,
  type TestRun,
  TestRunProfileKind,
  TestRunRequest,
} from 'vscode';
import type { SuiteResults } from '../../../server/src/protocol/views';
import { messageOf, type Server } from '../server';
import { Coverage } from './coverage';

/** Runs tests once, or after each change. */
export class Runs {
  private readonly watching = new Set<TestRunRequest>();

  constructor(
    private readonly controller: TestController,
    private readonly server: Server,
    private readonly refresh: (uri: string) => Promise<void>,
  ) {}

  async start(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (request.continuous) {
      this.watching.add(request);
      token.onCancellationRequested(() => this.watching.delete(request));
    }
    await this.run(request);
  }

  /** The results of these files are no longer current. */
  outdate(files: readonly TestItem[]): void {
    if (files.length === 0) return;
    this.controller.invalidateTestResults(files);
    for (const { include, exclude, profile } of this.watching) {
      const affected = include?.filter((item) => files.includes(item.parent ?? item)) ?? files;
      if (affected.length > 0) void this.run(new TestRunRequest(affected, exclude, profile, true));
    }
  }

  private async run(request: TestRunRequest): Promise<void> {
    const run = this.controller.createTestRun(request);
    const coverage = request.profile?.kind === TestRunProfileKind.Coverage ? new Coverage() : undefined;
    const included = new Set(request.include ?? [...this.controller.items].map(([, item]) => item));
    const excluded = new Set(request.exclude);
    for (const file of new Set([...included].map((item) => item.parent ?? item))) {
      if (run.token.isCancellationRequested || excluded.has(file)) continue;
      await this.refresh(file.id);
      const items = [...file.children]
        .map(([, item]) => item)
        .filter((item) => (included.has(file) || included.has(item)) && !excluded.has(item));
      await this.runFile(run, file, items, coverage);
    }
    coverage?.addTo(run);
    run.end();
  }

  private async runFile(
    run: TestRun,
    file: TestItem,
    items: readonly TestItem[],
    coverage: Coverage | undefined,
  ): Promise<void> {
    const byLine = new Map(items.map((item) => [item.range?.start.line ?? 0, item]));
    for (const item of items) run.started(item);
    const work = this.server.begin('runSuite', {
      uri: file.id,
      lines: [...byLine.keys()],
      withCoverage: coverage !== undefined,
    });
    const listener = run.token.onCancellationRequested(work.cancel);
    try {
      const { results, coverage: rules } = await work.result;
      coverage?.add(rules);
      for (const { range, failure } of results) {
        const item = byLine.get(range.start.line);
        if (item && failure) run.failed(item, failureMessage(item, failure));
        else if (item) run.passed(item);
      }
    } catch (error) {
      const message = messageOf(error);
      for (const item of message === undefined ? [] : items) run.errored(item, new TestMessage(message ?? ''));
    } finally {
      listener.dispose();
    }
  }
}

function failureMessage(
  { uri, range }: TestItem,
  failure: NonNullable<SuiteResults['results'][number]['failure']>,
): TestMessage {
  const { message, expected, actual } = failure;
  const shown =
    expected !== undefined && actual !== undefined
      ? TestMessage.diff(message, indented(expected), indented(actual))
      : new TestMessage(message);
  shown.location = uri && range && new Location(uri, range);
  return shown;
}

/** A bracketed tree with one node on each line, so that a diff shows where two trees part. */
function indented(tree: string): string {
  let depth = 0;
  return tree.replace(/ ?\(|\)/g, (bracket) => {
    depth += bracket === ')' ? -1 : 1;
    return bracket === ' (' ? `\n${'  '.repeat(Math.min(depth - 1, 40))}(` : bracket;
  });
}
