import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankRating, ratingRecord } from '../../contract/rating.ts';
import { Project } from '../../store/project.ts';
import { decideConflicts, listConflicts } from './conflicts.ts';
import { planMerge, storePlan } from './plan-merge.ts';

const FIELDS = ['condition', 'comment'];
const laptop = fc.integer({ min: 0, max: 2 });
const step = fc.oneof(
  fc.record({ act: fc.constant('type'), at: laptop, field: fc.constantFrom(...FIELDS) }),
  fc.record({ act: fc.constant('merge'), at: laptop, from: laptop }),
  fc.record({ act: fc.constant('decide'), at: laptop, keep: fc.constantFrom('here', 'other') }),
);

const merge = (into, from) => storePlan(into, planMerge(into, from.history.all()));
const rating = (project) => project.records.get(ratingRecord, 's/1') ?? blankRating({ subjectId: 's', trial: 1 });

test('among three laptops, no value is lost that nobody replaced or decided against, and all end up agreeing', () =>
  fc.assert(
    fc.property(fc.array(step, { minLength: 4, maxLength: 16 }), (steps) => {
      const projects = [0, 1, 2].map(() => new Project(':memory:', 'create'));
      const standing = new Set();
      steps.forEach(({ act, at, field, from, keep }, index) => {
        const project = projects[at];
        if (act === 'merge') merge(project, projects[from]);
        if (act === 'type') {
          standing.delete(rating(project)[field]);
          standing.add(`value ${index}`);
          project.records.put(ratingRecord, 's/1', { ...rating(project), [field]: `value ${index}` });
        }
        const conflict = act === 'decide' && listConflicts(project).at(0);
        if (!conflict) return;
        standing.delete(conflict[keep === 'here' ? 'other' : 'here'].value.en);
        decideConflicts(project, [{ id: conflict.id, keep }]);
      });

      const [first, ...others] = projects;
      for (const other of others) merge(first, other);
      const visible = [...Object.values(rating(first)), ...listConflicts(first).map(({ other }) => other.value.en)];
      expect(visible).toEqual(expect.arrayContaining([...standing]));

      for (let round = 0; round < 20 && listConflicts(first).length > 0; round++)
        decideConflicts(first, [{ id: listConflicts(first)[0].id, keep: 'here' }]);
      const decided = first.history.all();
      for (const other of others) {
        merge(other, first);
        merge(first, other);
        expect(listConflicts(other)).toEqual([]);
        expect(rating(other)).toEqual(rating(first));
      }
      expect(first.history.all()).toEqual(decided);
      projects.forEach((project) => project.close());
    }),
    { numRuns: 150 },
  ));
