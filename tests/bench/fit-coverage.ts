// Prints the table of docs/fitting.md: how near fits to simulated studies come, and how often intervals hold the truth.
import { median } from 'simple-statistics';
import { fitOnsets } from '../../electron/analysis/braking/fit-onsets.ts';
import { textTable } from '../../electron/cli/output.ts';
import { gapAt, PAPERS_SPEEDS, simulatedSlowingStudy, simulatedStudy } from '../support/simulated-study.ts';

const STUDIES = 500;
/** Clear of the seeds that the tests use. */
const FIRST_SEED = 1001;

const repeated = (times, speeds) => Array(times).fill(speeds).flat();
const study = (options?) => (seed) => simulatedStudy(seed, options);
const changed = (make, fields) => (seed) => make(seed).map((onset) => ({ ...onset, ...fields }));

const DESIGNS = [
  ['the paper’s design', study()],
  ['the same, paper’s method', study(), 'paper'],
  ['three drivers', study({ drivers: 3 })],
  ['two drivers', study({ drivers: 2 })],
  ['one driver, on the line', study({ drivers: 1, between: 0 })],
  ['the same, 12 onsets', study({ drivers: 1, between: 0, speedsOf: () => PAPERS_SPEEDS })],
  ['no subject named', changed(study(), { subject: null })],
  [
    '60, 30, 12, 8, 5 and 3 onsets',
    study({ speedsOf: (i) => repeated(6, PAPERS_SPEEDS).slice(i, i + [60, 30, 12, 8, 5, 3][i]) }),
  ],
  [
    'five with 24, four with one',
    study({ drivers: 9, speedsOf: (i) => (i < 5 ? repeated(2, PAPERS_SPEEDS) : [PAPERS_SPEEDS[i]]) }),
  ],
  ['24 with one each', study({ drivers: 24, speedsOf: (i) => [PAPERS_SPEEDS[i % 12]] })],
  ['one lead speed', study({ speedsOf: () => repeated(3, PAPERS_SPEEDS).filter(([, lead]) => lead === 40) })],
  [
    'one closing speed',
    study({ speedsOf: () => repeated(3, PAPERS_SPEEDS).filter(([own, lead]) => own - lead === 20) }),
  ],
  ['slowing lead', simulatedSlowingStudy],
  ['the same, no condition named', changed(simulatedSlowingStudy, { condition: '' })],
];

const rows = DESIGNS.map(([name, make, method = 'gap']) => {
  const onsetsOf = changed((seed) => make(seed).map((onset) => ({ condition: '', ...onset })), { id: '', label: '' });
  const fits = Array.from({ length: STUDIES }, (_, i) => fitOnsets(onsetsOf(FIRST_SEED + i), method).fitted);
  return { name, fits: fits.filter((fit) => fit !== null) };
});

const holding = (title, intervalOf, truth) => ({
  title: `${title} held, %`,
  digits: 0,
  value({ fits }) {
    const intervals = fits.map(intervalOf).filter((interval) => interval !== null);
    const held = intervals.filter(([low, high]) => low <= truth && truth <= high);
    return intervals.length > 0 ? (100 * held.length) / intervals.length : null;
  },
});

console.log(
  textTable(rows, [
    { title: `${STUDIES} studies of`, value: ({ name }) => name },
    { title: 'lines', value: ({ fits }) => fits.length },
    ...['a', 'b'].map((key) => ({
      title: `median ${key}`,
      digits: 2,
      value: ({ fits }) => median(fits.map(({ line }) => line[key])),
    })),
    ...Object.entries({ a: 0.2, b: -22.66, c: 74.71 }).map(([key, truth]) =>
      holding(key, ({ intervals }) => intervals[key], truth),
    ),
    holding('gap at 80/40', ({ gaps }) => gaps[1].interval, gapAt(80 / 3.6, 40 / 3.6)),
  ]),
);
