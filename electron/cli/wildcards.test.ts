import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Option } from 'commander';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../tests/support/scratch.ts';
import { expandWildcards } from './wildcards.ts';

test('wildcards are expanded where files are meant, in any case, and nowhere else', () => {
  const folder = scratchFolder();
  const at = (name) => path.join(folder, name);
  mkdirSync(at('day [1]'));
  for (const name of ['run10.csv', 'RUN2.CSV', '.run3.csv', 'a.dbc', 'b.dbc', 'day [1]/x.csv'])
    writeFileSync(at(name), '');
  const expanded = (...words) => expandWildcards(words, [new Option('--run <name>'), new Option('--json')]);

  expect(expanded('--json', at('*.csv'))).toEqual(['--json', at('RUN2.CSV'), at('run10.csv')]);
  expect(expanded(at('day [?]/*'), at('*.mf4'))).toEqual([at('day [1]/x.csv'), at('*.mf4')]);
  expect(expanded('--dbc', at('?.dbc'))).toEqual(['--dbc', at('a.dbc'), '--dbc', at('b.dbc')]);
  expect(expanded('--run', at('*'))).toEqual(['--run', at('*')]);
});
