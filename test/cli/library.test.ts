import { expect, test } from 'vitest';
import { check, parse, read } from '../../server/src/library';
import { chartwright, folderWith } from '../support/cli';

test('it returns what the command line prints, for all the grammars of a program', () => {
  const path = `${folderWith({ 'g.py': `a = CFG.fromstring("S -> 'a'")\nb = CFG.fromstring("S -> B 'b'")` })}/g.py`;
  const report = check(read(path));
  expect(report.diagnostics).toMatchObject([{ code: 'undefined-symbol', line: 2 }]);
  expect([report]).toEqual(chartwright(['check', path, '--format', 'json']).json);
  expect([parse(read(path), 'A.', { chart: true })]).toEqual(
    chartwright(['parse', path, 'A.', '--chart', '--format', 'json']).json,
  );
});

test.each([{ algorithm: 'CKY' }, { trees: -1 }, { token: 'spaces' }])('it refuses the options %j', (options: any) => {
  expect(() => parse(read('g.cfg', "S -> 'a'"), 'a', options)).toThrow('The options are not valid');
});
