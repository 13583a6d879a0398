import { expect, test } from 'vitest';
import { brakingSettings } from '../../contract/brake-event.ts';
import { Project } from '../../store/project.ts';
import { listConflicts } from './conflicts.ts';
import { planMerge, storePlan } from './plan-merge.ts';

const merge = (into, from) => storePlan(into, planMerge(into, from.history.all()));

test('a merge never puts one laptop’s line under the other’s name', () => {
  const [here, other] = [0, 1].map(() => new Project(':memory:', 'create'));
  const [line, refitted] = [74, 76].map((c) => ({ a: 0.2, b: -22, c }));
  here.records.saveSettings(brakingSettings, { line, lineName: 'Dry' });
  merge(other, here);
  here.records.saveSettings(brakingSettings, { line, lineName: 'Dry, May' });
  other.records.saveSettings(brakingSettings, { line: refitted, lineName: 'Dry' });
  merge(here, other);
  expect(here.records.settings(brakingSettings)).toMatchObject({ line, lineName: 'Dry, May' });
  expect(listConflicts(here)).toHaveLength(1);
});
