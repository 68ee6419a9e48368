import { pathToFileURL } from 'node:url';
import { generatedGrammar, generatedSentences } from './generated';
import { temporaryFile } from './workloads';

export type Request = [method: string, params: object];

/** Jobs that run one after another in one server, with a grammar that is open and checked. */
export interface Scene {
  grammarPath: string;
  jobs: Record<string, Request[]>;
}

/** Each scene writes its files only when it is called. */
export const SCENES: Record<string, () => Scene> = {
  largeGrammar() {
    const text = generatedGrammar(200_000, 400, true);
    const { grammarPath, grammar, query } = opened('large.pcfg', text);
    const [short, long] = generatedSentences(1, [1, 38]);
    const failing = query(short.toSpliced(2, 0, short[0]));
    const other = { uri: fileWith('other.pcfg', text.replace("'d7x5'", "'other'")), index: 0 };
    const suite = fileWith('large.sen', `${short.join(' ')}\n`.repeat(200));
    return {
      grammarPath,
      jobs: {
        'CKY, the first sentence of 200,000 rules': [ask('parse', { query: query(short) })],
        'CKY, 119 words and their views, 200,000 rules': viewsOf(query(long)),
        'Earley, 119 words, 200,000 rules': [ask('earley', { query: query(long), variant: 'words', most: 50 })],
        'Top-down, 119 words, 200,000 rules': [ask('topDown', { query: query(long), index: 20_000 })],
        'Repairs, 200,000 rules': [failing, query([...short, 'unheard'])].flatMap((query) =>
          ['parse', 'failure', 'repairs'].map((name) => ask(name, { query })),
        ),
        'Generation, 200,000 rules': [undefined, 1].map((seed) => ask('generate', { grammar, seed, count: 1000 })),
        'Search for ambiguity, 200,000 rules': [ask('findAmbiguous', { grammar })],
        '(reading the second grammar)': [ask('parse', { query: { grammar: other, sentence: '' } })],
        'Comparison, 200,000 rules each': [ask('compare', { first: grammar, second: other, maxLength: 12 })],
        'Conversion of the notation, 200,000 rules': [ask('convert', { grammar, to: 'plain', normalise: false })],
        'A suite with coverage, 200,000 rules': [ask('runSuite', { uri: suite, withCoverage: true })],
      },
    };
  },

  deepChain() {
    const { grammarPath, asked } = chainOf(200_000);
    const requests = [...asked(['parse', 'ambiguity'], 'a b'), ...asked(['parse', 'failure', 'repairs'], 'a a b')];
    return { grammarPath, jobs: { 'CKY, a chain of 200,000 unit rules': requests } };
  },

  repairedChain() {
    const { grammarPath, asked } = chainOf(99_000);
    return { grammarPath, jobs: { 'Repairs, a chain of 99,000 unit rules': asked(['parse', 'repairs'], 'a a b') } };
  },

  manyAlternatives() {
    const rules = times(100_000, (at) => `'a' 'w${at}' S`);
    const { grammarPath, query } = opened('wide.cfg', `S -> ${rules.join(' | ')} | 'b' | S S\n`);
    const words = query(['a', 'w7', 'a', 'w99999', 'b', 'b']);
    return {
      grammarPath,
      jobs: { 'CKY, 100,000 alternatives': [ask('parse', { query: words }), ask('ambiguity', { query: words })] },
    };
  },

  everyBracketing() {
    const { grammarPath, query } = opened('bracketings.pcfg', "S -> S S [0.4] | 'a' [0.6]\n");
    const words = query(times(250, () => 'a'));
    return {
      grammarPath,
      jobs: {
        'CKY, every bracketing of 250 words': [ask('parse', { query: words }), ask('ambiguity', { query: words })],
        'Earley, every bracketing of 250 words': [ask('earley', { query: words, variant: 'words', most: 50 })],
      },
    };
  },

  tangledCycle() {
    const rules = times(1000, (at) => {
      const units = [at + 1, 7 * at + 3, 31 * at + 11].map((other) => `A${other % 1000} [0.33]`);
      return `A${at} -> ${units.join(' | ')} | 'a' [0.01]\n`;
    });
    const { grammarPath, grammar, query } = opened('cycle.pcfg', rules.join(''));
    return {
      grammarPath,
      jobs: {
        'CKY, a tangled cycle of 1,000 symbols': [ask('parse', { query: query(['a']) })],
        'Earley, a tangled cycle of 1,000 symbols': [
          ask('earley', { query: query(['a']), variant: 'words', most: 50 }),
        ],
        'Conversion to CNF, a tangled cycle of 1,000 symbols': [ask('normalForm', { grammar, direction: 'left' })],
      },
    };
  },

  fullChart() {
    const rules = times(20, (at) => `A${at} -> A${at} A${(at + 1) % 20} [0.4] | 'a' [0.6]\n`);
    const { grammarPath, query } = opened('full.pcfg', rules.join(''));
    const words = query(times(120, () => 'a'));
    const formats = ['chart-svg', 'chart-latex', 'chart-markdown', 'html'];
    return {
      grammarPath,
      jobs: {
        'Export, a chart of 120 words and 145,000 entries': formats.map((format) =>
          ask('export', { query: words, format, values: 'best' }),
        ),
      },
    };
  },

  unitChain() {
    const rules = times(1950, (at) => `A${at} -> A${at + 1} [0.9] | 'w${at}' [0.1]\n`);
    return conversion('a chain that gives 1,900,000 rules', `${rules.join('')}A1950 -> 'end' [1.0]\n`);
  },

  longRules() {
    const rules = times(100_000, (at) => `S -> ${times(8, (place) => `B${digitOf(at, place % 5)}`).join(' ')} 'z'\n`);
    const parts = times(10, (at) => `B${at} -> 'b${at}'${at === 0 ? ' |' : ''}\n`);
    return conversion('100,000 long rules with empty parts', [...rules, ...parts].join(''));
  },

  treebanks() {
    const { grammarPath } = opened('small.cfg', "S -> 'a'\n");
    const phrase = (at: number) => `(NP-${at % 7} (D d${at % 50}) (N${at % 40} n${at % 150_000}))`;
    const sentence = (at: number) => `(S ${phrase(at)} (VP (V v${at % 5000}) ${phrase(3 * at + 1)}))\n`;
    const many = fileWith('many.mrg', times(110_000, sentence).join(''));
    const one = fileWith('one.mrg', `(S ${times(50_000, phrase).join(' ')})\n`);
    const induce = (uri: string) => ask('induce', { uris: [uri], parent: true, unknown: 1, strip: true });
    const score = (uri: string) => [ask('scores', { gold: uri, test: uri })];
    return {
      grammarPath,
      jobs: {
        'Induction, 110,000 trees': [induce(many)],
        'Induction, one tree of 100,000 words': [induce(one)],
        'Scoring, 990,000 brackets': score(many),
        'Scoring, one tree of 100,000 words': score(one),
      },
    };
  },

  mistakes() {
    const { grammarPath, grammar } = opened('arrows.cfg', generatedGrammar(29_000, 58, false).replaceAll('->', '→'));
    const start = { line: 0, character: 0 };
    const context = { diagnostics: [], only: ['source.fixAll'] };
    const params = { textDocument: { uri: grammar.uri }, range: { start, end: start }, context };
    return { grammarPath, jobs: { 'Fix All, 29,000 wrong arrows': [['textDocument/codeAction', params]] } };
  },
};

function chainOf(length: number) {
  const rules = times(length, (at) => `S${at} -> S${at + 1}\n`);
  const { grammarPath, query } = opened('deep.cfg', `${rules.join('')}S${length} -> 'a' | 'a' 'b'\n`);
  const asked = (names: string[], sentence: string) =>
    names.map((name) => ask(name, { query: query(sentence.split(' ')) }));
  return { grammarPath, asked };
}

function conversion(name: string, text: string): Scene {
  const { grammarPath, grammar } = opened(text.includes('[') ? 'converted.pcfg' : 'converted.cfg', text);
  return {
    grammarPath,
    jobs: {
      [`Conversion to CNF, ${name}`]: [ask('normalForm', { grammar, direction: 'left' })],
      [`The steps of that conversion, ${name}`]: [ask('normalFormStages', { grammar, direction: 'left', most: 200 })],
    },
  };
}

function viewsOf(query: object): Request[] {
  return [
    ask('parse', { query, values: 'inside' }),
    ask('ambiguity', { query }),
    ask('contrast', { query, first: 0, second: 1 }),
    ask('backPointers', { query, entry: { symbol: 'S0', from: 0, to: 119 }, most: 50 }),
    ask('step', { query, order: 'width', grain: 'split', index: 1_000_000 }),
  ];
}

function opened(name: string, text: string) {
  const grammarPath = temporaryFile(name, text);
  const grammar = { uri: pathToFileURL(grammarPath).href, index: 0 };
  const query = (words: string[]) => ({ grammar, sentence: words.join(' '), tokens: 'spaces' });
  return { grammarPath, grammar, query };
}

function fileWith(name: string, text: string): string {
  return pathToFileURL(temporaryFile(name, text)).href;
}

/** As the extension asks, so that a large answer comes in parts. */
function ask(name: string, params: object): Request {
  return [`chartwright/${name}`, { ...params, partToken: 0 }];
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function digitOf(number: number, place: number): number {
  return Math.floor(number / 10 ** place) % 10;
}
