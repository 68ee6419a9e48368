import * as v from 'valibot';
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Job } from '../core/job';
import { LongText } from '../core/text/long-text';
import { PART, PROGRESS } from '../protocol/names';
import { type Part, splitAnswer } from '../protocol/parts';
import { PARAMS, type Params, type RequestName, type Results } from '../protocol/requests';
import { type Context, refusing } from './context';
import { pause, requireWanted, run } from './run';

/** Runs a job as part of the request: it reports its progress, and ends when the request is cancelled. */
export type Runner = <T>(job: Job<T>) => Promise<T>;

export type Handlers = {
  [Name in RequestName]?: (
    params: Params<Name>,
    run: Runner,
  ) => Promise<Results[Name] | (string extends Results[Name] ? LongText : never)>;
};

const PROGRESS_INTERVAL_MS = 200;

/** Answers Chartwright's own requests. */
export function serveRequests({ connection }: Context, handlers: Handlers): void {
  for (const name of Object.keys(handlers) as RequestName[]) {
    const handler = handlers[name] as (params: unknown, run: Runner) => Promise<unknown>;
    connection.onRequest(
      `chartwright/${name}`,
      refusing(async (sent: { progressToken?: number; partToken?: number } | undefined, cancellation) => {
        const params = v.safeParse(PARAMS[name], sent);
        if (!params.success) throw new ResponseError(ErrorCodes.InvalidParams, v.summarize(params.issues));
        let reportedAt = performance.now();
        const report = (fraction: number): void => {
          if (sent?.progressToken === undefined || performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
          reportedAt = performance.now();
          void connection.sendNotification(PROGRESS, { token: sent.progressToken, fraction });
        };
        const answer = await handler(params.output, (job) => run(job, cancellation, report));
        if (sent?.partToken === undefined) return answer instanceof LongText ? answer.toString() : answer;
        const { parts, rest } = answer instanceof LongText ? inBlocks(answer) : splitAnswer(answer);
        for (const part of parts) {
          await pause();
          requireWanted(cancellation);
          await connection.sendNotification(PART, { token: sent.partToken, ...part });
        }
        return rest;
      }),
    );
  }
}

function inBlocks({ blocks }: LongText): { parts: Part[]; rest: string } {
  return blocks.length === 1 ? { parts: [], rest: blocks[0] } : { parts: blocks.map((piece) => ({ piece })), rest: '' };
}

/** Keeps the last result of some work, for the requests that follow about the same thing. */
export class Latest<T> {
  private kept?: { inputs: readonly unknown[]; value: T };

  async get(inputs: readonly unknown[], compute: () => Promise<T>): Promise<T> {
    if (this.kept?.inputs.every((input, index) => input === inputs[index])) return this.kept.value;
    // A chart may be large, so the old one goes before the new one is made.
    this.kept = undefined;
    const value = await compute();
    this.kept = { inputs, value };
    return value;
  }
}
