import { execFileSync } from 'node:child_process';
import { meteredCli, timeNltk, timeParser } from './processes';
import { atMost, beside, figure, median, type Row } from './report';
import type { Timing } from './worker';
import * as workloads from './workloads';

/** With this variable, Node reads a file of certificates at every start. The product never needs them. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const WHOLE_RUNS = 9;
/** Of a short measurement and its peer's in turn, since the machine's speed drifts. */
const ROUNDS = 5;

export function* counting(): Generator<Row> {
  for (const given of [workloads.atis(), workloads.commandTalk()]) {
    const nearley = timeParser('nearley', given);
    const workload = { ...given, answers: given.answers ?? nearley.answers.map(Number) };
    const nltk = timeNltk(workload);
    const ours = timeParser('Chartwright', workload);
    const { name, sentences } = workload;
    const each = (ms: number) => ms / sentences.length;
    yield beside(`${name}, a count, warm`, each(ours.warmMs), 'NLTK', each(nltk.parseMs), 300);
    yield beside(`${name}, a count, warm`, each(ours.warmMs), 'nearley', each(nearley.warmMs), 20);
    const { warmMs } = timeParser('Chartwright with its chart', workload);
    yield beside(`${name}, a count and the whole chart, warm`, each(warmMs), 'NLTK', each(nltk.parseMs));
    yield beside(`${name}, a count, cold`, each(ours.coldMs), 'NLTK', each(nltk.parseMs));
    yield beside(`${name}, a count, cold`, each(ours.coldMs), 'nearley', each(nearley.coldMs));
    yield {
      job: `${name}, counts, peak memory`,
      measured: `${figure(ours.peakMegabytes)} MB`,
      peer: `NLTK ${figure(nltk.peakMegabytes)} MB, nearley ${figure(nearley.peakMegabytes)} MB`,
    };
  }
}

export function* bestParse(): Generator<Row> {
  const five = workloads.fiveSentences();
  const nltk = timeNltk(five);
  const checked = { ...five, answers: five.answers ?? nltk.answers.map(Number) };
  const rounds = inRounds((round) => timeParser('Chartwright', checked, round));
  const ours = {
    warmMs: median(rounds.map(({ warmMs }) => warmMs)),
    coldMs: median(rounds.map(({ coldMs }) => coldMs)),
  };
  yield beside(`${five.name}, best parse of five, each, warm`, ours.warmMs / 5, 'NLTK', nltk.parseMs / 5, 20_000);
  yield beside(`${five.name}, best parse of five, each, cold`, ours.coldMs / 5, 'NLTK', nltk.parseMs / 5);

  const all = workloads.treebank();
  const { length } = all.sentences;
  const { warmMs, answers } = timeParser('Chartwright', all);
  yield { job: `${all.name}, best parse of ${length}, each, warm`, measured: `${figure(warmMs / length)} ms` };
  const runs = Array.from({ length: WHOLE_RUNS }, () =>
    wholeRun({ ...all, answers: all.answers ?? answers.map(Number) }),
  );
  const job = `${all.name}, \`parse --best\` of ${length}`;
  yield beside(`${job}, whole run`, median(runs.map((run) => run.cpuMs)), 'NLTK, for five,', nltk.parseMs, 140);
  yield { job: `${job}, by the clock`, measured: `${figure(median(runs.map((run) => run.clockMs)))} ms` };
  yield {
    job: `${job}, peak memory`,
    measured: `${figure(median(runs.map((run) => run.megabytes)))} MB`,
    peer: `NLTK, for five, ${figure(nltk.peakMegabytes)} MB`,
  };
}

export function* longSentence(): Generator<Row> {
  const workload = workloads.longestSentence();
  const { cpuMs, megabytes } = wholeRun(workload);
  const job = `${workload.name}, \`parse --best\` of ${workload.sentences[0].length} words`;
  yield { job: `${job}, whole run`, measured: `${figure(cpuMs)} ms` };
  yield atMost(`${job}, peak memory`, megabytes, 300, 'MB');
}

export function* loading(): Generator<Row> {
  for (const given of [workloads.atis(), workloads.commandTalk(), workloads.treebank()]) {
    const workload = { ...given, sentences: [], answers: [] };
    const rounds = inRounds((round) => [timeParser('Chartwright', workload, round), timeNltk(workload, round)]);
    const [ours, nltk] = [0, 1].map((who) => median(rounds.map((pair) => pair[who].loadMs)));
    yield beside(`${workload.name}, loading, cold`, ours, 'NLTK', nltk, 1);
  }
}

export function* scaling(): Generator<Row> {
  const sizes = [20_000, 200_000].map((rules) => workloads.generated(`${rules} rules`, 'check', rules));
  const rounds = inRounds((round) => sizes.map((workload) => timeParser('Chartwright', workload, round)));
  const growth = (of: (timing: Timing) => number) => median(rounds.map(([small, large]) => of(large) / of(small)));
  const time = growth(({ warmMs }) => warmMs);
  const memory = growth(({ peakMegabytes, idleMegabytes }) => peakMegabytes - idleMegabytes);
  yield atMost('Checking 200,000 rules against 20,000, time', time, 12, 'times');
  yield atMost('Checking 200,000 rules against 20,000, memory', memory, 12, 'times');
}

function inRounds<T>(measure: (round: number) => T): T[] {
  return Array.from({ length: ROUNDS }, (_, round) => measure(round));
}

function wholeRun(workload: workloads.Workload): { cpuMs: number; clockMs: number; megabytes: number } {
  const file = workloads.temporaryFile(
    'sentences.txt',
    workload.sentences.map((words) => `${words.join(' ')}\n`).join(''),
  );
  const cli = meteredCli(
    'parse',
    workload.grammarPath,
    '--best',
    '--tokens',
    'spaces',
    '--file',
    file,
    '--format',
    'json',
  );
  const began = performance.now();
  const output = execFileSync(process.execPath, cli.args, { encoding: 'utf8', maxBuffer: 2 ** 28, env });
  const clockMs = performance.now() - began;
  const scores = output
    .trim()
    .split('\n')
    .map((text) => JSON.parse(text).trees[0]?.logProb);
  workloads.requireAnswers('The command line', workload, scores);
  return { ...cli.usage(), clockMs };
}
