import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { importRun, startService } from '../support/service.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

const HEADER = 'own_speed [km/h],lead_speed [km/h],gap [m]';
const table = (header, rows) => scratchFile('onsets.csv', [header, ...rows.map((row) => row.join())].join('\n'));
const near = (line, digits) =>
  Object.fromEntries(Object.entries(line).map(([key, value]) => [key, expect.closeTo(value, digits)]));

const LINE = { a: 0.2, b: -22.66, c: 74.71 };
const gapOnLine = (own, lead) => ((4e7 * (own - 0.8 * lead)) / 3.6 / 10 ** 7.471) ** (1 / 0.734);
const onLine = (leads) =>
  leads.flatMap((lead) =>
    [10, 20, 30, 40, 50, 60, 70].map((closing) => [lead + closing, lead, gapOnLine(lead + closing, lead)]),
  );
const ROWS = onLine([20, 40, 60]);

describe('debrief fit on a table', () => {
  test.skipIf(!hasSharedData)(
    'by the paper’s method matches the reference, and its intervals hold the estimate',
    () => {
      const { a, b, c, rmsDb, count } = sharedJson('reference/onsets.csv.expected.json');
      const fit = debriefJson('fit', sharedPath('reference/onsets.csv'), '--method', 'paper');
      expect(fit).toMatchObject({
        ...near({ a }, 3),
        ...near({ rmsDb }, 5),
        ...near({ b, c }, 2),
        count,
        resampled: 'subjects',
        warnings: [],
      });
      for (const key of ['a', 'b', 'c']) {
        expect(fit.intervals[key][0]).toBeLessThan(fit[key]);
        expect(fit.intervals[key][1]).toBeGreaterThan(fit[key]);
      }
    },
  );

  describe.skipIf(!hasSharedData).each(['onsets_six_drivers.csv', 'onsets_one_driver.csv'])('%s', (name) => {
    const reference = () => sharedJson('reference/onsets_by_driver.expected.json')[name];
    const fitBy = (...flags) => debriefJson('fit', sharedPath(`reference/${name}`), ...flags);
    const gapAt = (fit, speeds) =>
      fit.gaps.find(
        ({ ownSpeed, leadSpeed }) => [ownSpeed, leadSpeed].map((v) => Math.round(v * 3.6)).join('/') === speeds,
      );
    function expectLine(fit, { a, b, c, gaps }) {
      expect(fit).toMatchObject({ ...near({ a }, 3), ...near({ b, c }, 2), count: reference().n });
      for (const [speeds, gap] of Object.entries(gaps)) expect(gapAt(fit, speeds).gap / gap).toBeCloseTo(1, 3);
    }

    test('matches the reference by the paper’s method', () => {
      const [fit, { onPhi }] = [fitBy('--method', 'paper'), reference()];
      expectLine(fit, onPhi);
      expect(fit).toMatchObject({ method: 'paper', rmsDb: expect.closeTo(onPhi.rmsDb, 3) });
    });

    test('matches the reference by the gap method, which is the default', () => {
      const [fit, { onGap }] = [fitBy(), reference()];
      const each = (values, digits) => values.map((value) => expect.closeTo(value, digits));
      expectLine(fit, onGap);
      expect(fit).toMatchObject({
        method: 'gap',
        withinSdDb: expect.closeTo(onGap.withinSdDb, 3),
        degreesOfFreedom: onGap.degreesOfFreedom,
        intervals: { a: each(onGap.intervals.a, 3), b: each(onGap.intervals.b, 2) },
      });
      expect(fit.drivers.map(({ offsetDb }) => offsetDb)).toEqual(each(onGap.driverOffsetsDb, 3));
      for (const [speeds, ends] of Object.entries(onGap.intervals.gaps))
        expect(gapAt(fit, speeds).interval.map((end, i) => end / ends[i])).toEqual(each([1, 1], 3));
    });
  });

  test('prints each driver’s offset', () => {
    const rows = Object.entries({ Early: -1, Late: 1 }).flatMap(([subject, offset]) =>
      ROWS.map(([own, lead, gap]) => [own, lead, gap * 10 ** (-offset / 7.34), subject]),
    );
    expect(debrief('fit', table(`${HEADER},subject`, rows)).stdout).toMatch(
      /by the gap method[^]*EARLY +21 +-1\.00 +1\.37\nLATE +21 +1\.00 +0\.73/,
    );
  });

  test('reads the test conditions of onsets behind a slowing lead', () => {
    const rows = ROWS.map((row, i) => [...row, i < 6 ? -0.1 : 0, `C${i % 3}`]);
    const fit = debriefJson('fit', table(`${HEADER},lead_acceleration [g],condition`, rows));
    expect(fit).toMatchObject(near(LINE, 3));
    expect(fit.warnings.join()).toMatch(/onsets \(6\).*test conditions \(3\)/);
  });

  test.each([
    ['the paper’s symbols', 'Vp (m/s),Vr (m/s),D (m)', ([own, lead, gap]) => [lead / 3.6, (lead - own) / 3.6, gap], []],
    [
      'units in names',
      'gap_ft,own_speed_kmh,closing_speed_mph',
      ([own, lead, gap]) => [gap / 0.3048, own, (own - lead) / 1.609344],
      [],
    ],
    ['flags', 'ego,lead_speed,gap [m]', (row) => row, ['--map', 'own_speed=ego@km/h', '--speed-unit', 'km/h']],
  ])('reads columns by %s', (_, header, convert, flags) => {
    expect(debriefJson('fit', table(header, ROWS.map(convert)), ...flags)).toMatchObject({
      ...near(LINE, 3),
      provisional: false,
    });
  });

  test('names the rows that it leaves out', () => {
    const rows = [[40, 60, 30, ''], [80, 40, '', ''], [80, 40, 5, 'Excluded'], [80, 40, 5, 'Late', 'Assist'], ...ROWS];
    const fit = debriefJson('fit', table(`${HEADER},Verdict,Source`, rows));
    expect(fit).toMatchObject({ ...near(LINE, 3), count: ROWS.length });
    expect(fit.warnings.join('\n')).toMatch(
      /excluded: onsets.csv:4\n.*assist: onsets.csv:5\n.*lacking.*onsets.csv:3\n[^]*not closing.*onsets.csv:2/,
    );
  });

  test('with one lead speed it holds a, and calls the line provisional', () => {
    const file = table(HEADER, onLine([40]));
    expect(debriefJson('fit', file)).toMatchObject({ ...near(LINE, 3), aHeld: true, provisional: true });
    expect(debrief('fit', file)).toMatchObject({
      stdout: expect.stringMatching(/^Provisional line/),
      stderr: expect.stringMatching(/one lead speed.*held at 0\.2/),
    });
  });

  test.each([
    ['too few onsets', HEADER, ROWS.slice(0, 3), /Too few onsets.*3 can be used/],
    ['one pair of speeds', HEADER, [40, 45, 50, 55, 60].map((gap) => [80, 40, gap]), /other closing speeds/],
    ['a speed without a unit', 'own_speed,lead_speed,gap', ROWS, /"own_speed" has no unit.*--speed-unit/],
    ['no gap', 'own_speed [km/h],lead_speed [km/h],x', ROWS, /lacks a gap column/],
    ['a negative gap', HEADER, [[80, 40, -3], ...ROWS], /line 2, column "gap": -3 m/],
  ])('%s gets an explanation and no line', (_, header, rows, message) => {
    const { status, stdout, stderr } = debrief('fit', table(header, rows), '--json');
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/onsets\.csv/);
    expect(stderr).toMatch(message);
  });
});

function reportOf(project) {
  const file = path.join(scratchFolder(), 'report.html');
  expect(debrief('report', project, '--out', file).status).toBe(0);
  return readFileSync(file, 'utf8');
}

test('a line that was stored without a method keeps its coefficients, and is the paper’s', async () => {
  const project = path.join(scratchFolder(), 'old.debrief');
  copyFileSync(path.join(import.meta.dirname, '../fixtures/release-0.1.debrief'), project);
  const service = startService({ project });
  const [saved] = await service.call('lines.list', {});
  expect([saved.method, saved.line]).toEqual(['paper', { a: 0.3, b: -20, c: 70 }]);
  await service.call('lines.judgeWith', { id: saved.id });
  expect(reportOf(project)).toMatch(/judgment-line.*Simulated line.*method=&#34;paper&#34;/s);
});

test('debrief fit on a project fits a group, and the saved line then judges', async () => {
  const project = path.join(scratchFolder(), 'study.debrief');
  const service = startService({ project });
  // These drivers brake 2 dB later than the published line.
  for (const [index, lead] of [10, 30, 50, 70, 90, 110].entries()) {
    const onsetGap = gapOnLine(lead + 40, lead) * 10 ** (-2 / 7.34);
    const log = simulatedDrive({
      rate: 10,
      onsetGap,
      change: (row) => ({ ...row, ownSpeed: row.ownSpeed + lead - 40 }),
    });
    await importRun(service, scratchFile(`${index}.csv`, log), { details: { condition: 'dry' } });
  }
  await importRun(service, scratchFile('wet.csv', simulatedDrive({ onsetGap: 40 })), { details: { condition: 'wet' } });

  expect(debriefJson('fit', project).count).toBe(7);
  expect(debrief('fit', project, '--condition', 'damp')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/dry, wet/),
  });
  const fit = debriefJson('fit', project, '--condition', 'dry', '--save', 'Ours', '--judge');
  expect(fit).toMatchObject({
    count: 6,
    rmsDb: expect.closeTo(0, 3),
    publishedRmsDb: expect.closeTo(2, 3),
    provisional: true,
  });

  const verdicts = async () =>
    (await service.call('braking.review', {})).events.slice(0, 6).map(({ verdict }) => verdict);
  expect(await verdicts()).toEqual(Array(6).fill('on-line'));
  const [{ id, method }] = await service.call('lines.list', {});
  expect(method).toBe('gap');
  const inMetresPerSecond = (...speeds) => speeds.map((speed) => expect.closeTo(speed / 3.6, 4));
  expect((await service.call('braking.review', {})).settings.line.speeds).toEqual({
    own: inMetresPerSecond(50, 150),
    lead: inMetresPerSecond(10, 110),
  });
  const report = reportOf(project);
  expect(report).toMatch(/Ours \(a.=.0\.2\d*, b.=.−22\.6\d*, c.=.76\.7\d*\)/);
  expect(report).toMatch(/judgment-line.*Ours.*method=&#34;gap&#34;/s);
  await expect(service.call('lines.remove', { id })).rejects.toThrow(/judges this project/);
  expect(debrief('fit', project, '--condition', 'dry', '--save', 'Ours').stderr).toMatch(/already a line named/);
  await service.call('lines.judgeWith', { id: null });
  expect(await verdicts()).toEqual(Array(6).fill('late'));
  await service.call('lines.remove', { id });
  expect(await service.call('lines.list', {})).toEqual([]);
});

test('debrief review judges by the line that it is given', () => {
  const [event] = debriefJson(
    'review',
    scratchFile('drive.csv', simulatedDrive()),
    '--line',
    '0.2,-22.66,72.71',
  ).events;
  expect(event).toMatchObject({ phi: expect.closeTo(2, 2), verdict: 'late' });
});
