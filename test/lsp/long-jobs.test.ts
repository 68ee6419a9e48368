import { afterAll, beforeAll, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { joinAnswer, type Part } from '../../server/src/protocol/parts';
import { type Lsp, startLsp } from '../support/lsp';

const CANCELLED = { code: -32800 };
const CONTENT_MODIFIED = { code: -32801 };

let lsp: Lsp;
beforeAll(async () => {
  const textDocument = { codeAction: { resolveSupport: { properties: ['edit'] } } };
  lsp = await startLsp({ capabilities: { textDocument } });
});
afterAll(() => lsp.stop());

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join('\n');

async function opened(name: string, text: string) {
  await lsp.open(`untitled:${name}`, text);
  return { uri: `untitled:${name}`, index: 0 };
}

async function inParts(name: string, params: object) {
  const parts: Part[] = [];
  lsp.connection.onNotification('chartwright/part', (part: Part) => parts.push(part));
  const rest = await lsp.request(`chartwright/${name}`, { ...params, partToken: 1 });
  return { parts, rest, answer: joinAnswer(parts, rest) };
}

const chain = (length: number) => `${times(length, (at) => `A${at} -> A${at + 1} | 'w${at}'`)}\nA${length} -> 'z'`;

test('a long text, or a long field, comes in parts that join to the whole answer', async () => {
  const grammar = await opened('chain.cfg', chain(400));
  const words = await opened(
    'words.cfg',
    times(40_000, (at) => `S -> 'w${at}'`),
  );
  const trees = await opened(
    'trees.mrg',
    times(5000, (at) => `(S (N w${at}))`),
  );
  const query = { grammar: await opened('pairs.cfg', "S -> S S | 'a'"), sentence: 'a '.repeat(100) };
  for (const [name, params] of Object.entries({
    earley: { query, variant: 'words', most: 50 },
    normalForm: { grammar, direction: 'left' },
    convert: { grammar: words, to: 'nltk', normalise: false },
    scores: { gold: trees.uri, test: trees.uri },
  })) {
    const { parts, rest, answer } = await inParts(name, params);
    expect(parts.length).toBeGreaterThan(1);
    expect(JSON.stringify(rest).length).toBeLessThan(1000);
    expect(answer).toEqual(await lsp.request(`chartwright/${name}`, params));
  }
});

test('a conversion can be cancelled while its answer is sent, and the next one is right', async () => {
  const params = { grammar: await opened('longer.cfg', chain(1200)), direction: 'left' };
  const cancellation = new CancellationTokenSource();
  lsp.connection.onNotification('chartwright/part', () => cancellation.cancel());
  const request = lsp.request('chartwright/normalForm', { ...params, partToken: 2 }, cancellation.token);
  await expect(request).rejects.toMatchObject(CANCELLED);
  const { answer } = await inParts('normalForm', params);
  expect(answer.match(/->/g)).toHaveLength((1201 * 1202) / 2);
});

test('Fix All can be cancelled, and gives no edit for a text that has changed meanwhile', async () => {
  const { uri } = await opened(
    'arrows.cfg',
    times(60_000, (at) => `S → 'w${at}'`),
  );
  const start = { line: 0, character: 0 };
  const context = { diagnostics: [], only: ['source.fixAll'] };
  const [action] = await lsp.request('textDocument/codeAction', {
    textDocument: { uri },
    range: { start, end: start },
    context,
  });
  /** The server takes messages in order, so the job has begun when this resolves. */
  const begin = async (token?: any) => {
    const outcome = lsp.request('codeAction/resolve', action, token).catch((error) => error);
    await lsp.request('ping', {}).catch(() => undefined);
    return { outcome };
  };

  const cancellation = new CancellationTokenSource();
  const cancelled = await begin(cancellation.token);
  cancellation.cancel();
  expect(await cancelled.outcome).toMatchObject(CANCELLED);

  const { edit } = await lsp.request('codeAction/resolve', action);
  expect(edit.changes[uri][0].newText.match(/->/g)).toHaveLength(60_000);

  const outdated = await begin();
  await lsp.change(uri, { text: "S -> 'a'" });
  expect(await outdated.outcome).toMatchObject(CONTENT_MODIFIED);
});
