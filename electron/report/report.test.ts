import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { asCsv, passingDriver, passingRows, passingScene } from '../../tests/support/passing-log.ts';
import { RADAR_HEADER, radarDrive } from '../../tests/support/radar-drive.ts';
import { startRatings } from '../../tests/support/ratings.ts';
import { csvRows, readParquet, sectionOf, textOf, unzipped, workbookXml } from '../../tests/support/reports.ts';
import { scratchFile, scratchFolder } from '../../tests/support/scratch.ts';
import { importRun } from '../../tests/support/service.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../tests/support/simulated-drive.ts';
import { laneChangeLog, writeLog } from '../../tests/support/steering-logs.ts';
import { trailerCsv } from '../../tests/support/trailer-log.ts';
import { onsetEditRecord, refOf } from '../contract/brake-event.ts';
import { Project } from '../store/project.ts';

const sha256 = (content) => createHash('sha256').update(content).digest('hex');
/** φ = (30 − 22.66)·log10(51.424 / 35). */
const LATE = { onsetGap: 35, phi: 1.2265 };

/** Braking at 2 m/s² from 11.11 m/s takes 30.86 m, so this ends in contact at √(11.11² − 4·20) m/s. */
const CONTACT = { onsetGap: 20, impactSpeed: 6.592, time: 5 + (11.111 - 6.592) / 2 };
/** This ends 1.14 m behind the lead. */
const CLOSE_CALL = { onsetGap: 32 };

/** A disc is drawn from its left edge, and a late stop's triangle from its tip. */
const discAt = ({ points: [[x, y]] }) => [x + 3.2, y];
const triangleHeight = ({ points: [[, tip]] }) => tip + 1.3 * 3.2;

/** What is drawn on the plane, from the bottom up. */
const pathsOf = (html) =>
  [.../<svg x=.*?<\/svg>/.exec(html)[0].matchAll(/ d="([^"]*)" fill="([^"]*)"/g)].map(([, path, fill]) => ({
    fill,
    points: [...path.matchAll(/[ML](-?[\d.]+)[ ,](-?[\d.]+)/g)].map((point) => point.slice(1).map(Number)),
  }));

async function startStudy() {
  const study = await startRatings();
  const { service } = study;
  const made = async (call, choice) => service.files.pathOf(await service.call(call, choice));
  return {
    ...study,
    report: async (choice = {}) => readFileSync(await made('report.make', choice), 'utf8'),
    exported: async (choice = {}) => unzipped(await made('report.export', choice)),
    drive: (name, content, options = {}) => importRun(service, scratchFile(name, content), options),
    stopOf: async (runId) => (await service.call('braking.review', { runIds: [runId] })).events[0],
  };
}

describe('the report', () => {
  test('gives each verdict, the losses of its log, and the hash of its source', async () => {
    const { drive, report } = await startStudy();
    const log = simulatedDrive(LATE).replace('\n1,', '\nsoon,');
    await drive('late.csv', log);
    const html = await report();
    expect(textOf(sectionOf(html, 'braking'))).toMatch(
      /5\.00 ▲ Late Clear \+1\.23 \+1\.\d\d to \+1\.\d\d −16\.4 35\.0 80\.0 40\.0/,
    );
    expect(textOf(sectionOf(html, 'sources'))).toMatch(new RegExp(`${sha256(log)}.*Skipped 1 line \\(line 102\\)`));
    expect(textOf(sectionOf(html, 'summary'))).toContain('Logs with losses or warnings at import: 1 of 1');
    expect(textOf(html)).not.toMatch(/simulated|NaN|undefined/i);
    expect(textOf(await report({ language: 'ja' }))).toContain('▲ 遅い 接触なし +1.23');
  });

  test('draws an onset that is on the line on the line', async () => {
    const { drive, report } = await startStudy();
    await drive('on the line.csv', simulatedDrive());
    const [, { points: line }, , marker] = pathsOf(await report());
    const [x, y] = discAt(marker);
    const after = line.findIndex(([lineX]) => lineX > x);
    const [[x0, y0], [x1, y1]] = line.slice(after - 1);
    expect(y).toBeCloseTo(y0 + ((x - x0) * (y1 - y0)) / (x1 - x0), 0);
  });

  test('never gives a verdict without its cautions, and marks an excluded stop', async () => {
    const { service, drive, report, stopOf, add, rate } = await startStudy();
    const cutIn = simulatedDrive({ change: (row) => (row.time < 4.7 ? { ...row, gap: row.gap + 40 } : row) });
    const doubted = await stopOf(await drive('cut-in.csv', cutIn));
    const excluded = await stopOf(await drive('late.csv', simulatedDrive(LATE)));
    await rate(await add('S1'), 1, { event: refOf(doubted) });
    const project = new Project((await service.call('projects.current', {})).path, 'write');
    project.records.put(onsetEditRecord, 'edit', { at: refOf(excluded), added: false, movedTo: null, excluded: true });
    project.close();

    const html = await report();
    for (const id of ['braking', 'ratings']) {
      expect(textOf(sectionOf(html, id))).toContain('○ On the line, unsure');
      expect(textOf(sectionOf(html, id))).toContain(doubted.cautions[0].en);
    }
    expect(textOf(sectionOf(html, 'braking'))).toContain('Late, excluded');
    expect(textOf(sectionOf(html, 'summary'))).toContain('No condition 0 0 + 1 unsure 0 0 0 1 ');
    expect(textOf(sectionOf(html, 'settings'))).toMatch(/Onsets edited by hand.*late\S* 2 5\.0000 – Yes/);
  });

  test('draws the interval of φ about an onset, and only an unsure one hollow', async () => {
    const { drive, report, stopOf } = await startStudy();
    await drive('sure.csv', simulatedDrive({ onsetGap: 90 }));
    expect(pathsOf(await report()).map(({ fill }) => fill)).not.toContain('#fff');

    // φ is +1 dB at 37.578 m, and a pedal that is sampled at 2 Hz may have been pressed 5.6 m earlier.
    const runId = await drive('edge.csv', simulatedDrive({ rate: 2, onsetGap: 37 }));
    const { phi, phiLow, phiHigh } = await stopOf(runId);
    const html = await report({ runIds: [runId] });
    const [band, line, bar, marker] = pathsOf(html);
    const pixelsPerDb = line.points[0][1] - band.points[0][1];
    const heights = bar.points.map(([, y]) => (triangleHeight(marker) - y) / pixelsPerDb);
    expect(phi - phiLow).toBeGreaterThan(0.2);
    expect(heights).toEqual([phiLow, phiHigh].map((end) => expect.closeTo(end - phi, 1)));
    expect(marker.fill).toBe('#fff');
    expect(textOf(sectionOf(html, 'braking'))).toContain('△ Late, unsure');
  });

  test('draws φ by itself too, on an axis where the band can be read', async () => {
    const { drive, report } = await startStudy();
    await drive('late.csv', simulatedDrive(LATE));
    await drive('far.csv', simulatedDrive({ onsetGap: 200 }));
    const html = await report();
    const [{ points: band }, { points: line }, , late] = pathsOf(html.slice(html.indexOf('The same onsets by φ')));
    const pixelsPerDb = line[0][1] - band[0][1];
    expect(line[1][1]).toBe(line[0][1]);
    expect(pixelsPerDb).toBeGreaterThan(30);
    expect((line[0][1] - triangleHeight(late)) / pixelsPerDb).toBeCloseTo(LATE.phi, 1);
  });

  test('counts the stops whose outcome is unknown, so that no contact is not read as none', async () => {
    const { drive, report } = await startStudy();
    await drive('lost.csv', simulatedDrive({ change: (row) => (row.time < 7 ? row : { ...row, gap: '' }) }));
    expect(textOf(sectionOf(await report(), 'summary'))).toMatch(/Contact Close call Outcome unknown .* 0 0 1 /);
  });

  test('leads with contacts and close calls, judged or not', async () => {
    const { drive, report } = await startStudy();
    await drive('hit.csv', simulatedDrive(CONTACT));
    await drive('near.csv', simulatedDrive(CLOSE_CALL));
    await drive('cut.csv', simulatedDrive({ ...CLOSE_CALL, change: (row) => row.time >= 6 && row }));
    const html = await report();
    const [summary, braking] = ['summary', 'braking'].map((id) => textOf(sectionOf(html, id)));
    expect(summary).toMatch(/^ Summary Contacts: 1, close calls: 2 /);
    expect(summary).toContain(
      `Contact 1. hit.csv 5.00 ${CONTACT.time.toFixed(2)} ${(CONTACT.impactSpeed * 3.6).toFixed(1)}`,
    );
    expect(summary).toMatch(/Close call 3\. cut\.csv 0\.00 – – 1\.1 \S+ × Not judged/);
    expect(braking).toMatch(/in the table only: 1\..*Contact \(1\) Close call \(1 \+ 1 without φ\)/);
    expect(braking).toMatch(/▲ Late Contact at 23\.7 km\/h.*▲ Late Close call min 1\.1 m.*× Not judged Close call/);
  });

  test('marks the assist’s stop, an extrapolated line, and a bite with another verdict', async () => {
    const { drive, report } = await startStudy();
    await drive('assist.csv', simulatedDrive({ header: DRIVE_HEADER.replace('brake_pedal', 'assist_active') }));
    expect(sectionOf(await report(), 'braking')).not.toContain('†');
    await drive(
      'fast.csv',
      simulatedDrive({ onsetGap: 200, change: (row) => ({ ...row, ownSpeed: row.ownSpeed + 60 }) }),
    );
    await drive(
      'resting.csv',
      simulatedDrive({ ...LATE, change: (row) => ({ ...row, pedal: Number(row.time >= 2 && row.time < 10) }) }),
    );
    const html = await report();
    const braking = textOf(sectionOf(html, 'braking'));
    expect(braking).toMatch(/Assist \(1\).*◆ Assist 2\. fast\.csv.* ▼ Early Clear .*Pedal † 3\. resting/);
    expect(braking).toMatch(/2\.00 ○ On the line, unsure bite: Late \+1\.2\d/);
    expect(textOf(sectionOf(html, 'summary'))).toContain('No condition, by the assist 0 1 0 0 0');
  });

  test('says how a radar’s lead was chosen', async () => {
    const { drive, report } = await startStudy();
    await drive('radar.csv', radarDrive({ header: RADAR_HEADER }));
    expect(textOf(sectionOf(await report(), 'sources'))).toMatch(
      /nearest object in the car’s path.*radar_range 1 radar_range_\{/,
    );
  });

  test('keeps markup as text, and loads nothing', async () => {
    const { drive, report, add, rate } = await startStudy();
    const tag = (place) => `</td><script src=${place}></script>`;
    const channel = '<img src=channel>';
    await drive('drive.csv', simulatedDrive({ header: DRIVE_HEADER.replace('gap', channel) }), {
      choices: { gap: { channel, unit: 'm' } },
      details: { name: tag('run'), condition: tag('condition'), notes: tag('notes') },
    });
    await drive('road.csv', trailerCsv({}), { details: { name: '" onload="road' } });
    await rate(await add(tag('code'), tag('name')), 1, { comment: tag('comment'), answers: { timing: 'same' } });

    const html = await report();
    for (const text of [
      channel,
      '" onload="road',
      ...['run', 'condition', 'notes', 'code', 'name', 'comment'].map(tag),
    ])
      expect(textOf(html)).toContain(text);
    expect(html).not.toMatch(/<(script|img|link|iframe)|onload="|href="[^#]|url\(/);
    const style = createHash('sha256').update(/<style>([^]*)<\/style>/.exec(html)[1]);
    expect(html).toContain(`default-src 'none'; style-src 'sha256-${style.digest('base64')}';`);
  });

  test('of some runs holds their ratings and no others, and labels simulated data', async () => {
    const { drive, report, add, rate, stopOf } = await startStudy();
    const [first, second] = [await add('S1'), await add('S2')];
    const chosen = await drive('a.csv', simulatedDrive(), { details: { subjectId: first, simulated: true } });
    const other = await drive('other.csv', simulatedDrive(LATE), { details: { subjectId: second } });
    await rate(first, 1, { event: refOf(await stopOf(chosen)), answers: { timing: 'later' } });
    await rate(first, 2, { answers: { timing: 'later' } });
    await rate(second, 1, { event: refOf(await stopOf(other)), answers: { timing: 'earlier' } });

    const text = textOf(await report({ runIds: [chosen] }));
    expect(text).toContain('Earlier than mine 0 About the same 0 Later than mine 2');
    expect(text).toMatch(/simulated data.*1\. a\S* \(simulated\)/);
    expect(text).not.toMatch(/other\.csv|S2/);
  });

  test('has the road under a stop with the hash of its trailer run, and identified drivers', async () => {
    const { service, drive, report, exported } = await startStudy();
    const roadLog = trailerCsv({});
    const trailerRunId = await drive('road.csv', roadLog);
    const runId = await drive('stop.csv', simulatedDrive());
    await service.call('friction.saveJoin', { runId, join: { by: 'value', trailerRunId } });
    const laneChange = await importRun(service, writeLog(scratchFolder(), laneChangeLog({ previewTime: 0.8 })));
    const pass = await drive('pass.csv', asCsv(passingRows()));
    await service.call('passing.saveScene', { name: 'Lane 2', scene: passingScene, runIds: [pass] });

    const html = await report({ runIds: [runId, laneChange, pass] });
    const [, mu, used] = /5\.00 (\S+) road\S*, median (\d+)/.exec(textOf(sectionOf(html, 'friction')));
    expect(Math.abs(used - (100 * 2) / (mu * 9.81))).toBeLessThan(1);
    expect(sectionOf(html, 'sources')).toContain(sha256(roadLog));
    const steering = textOf(sectionOf(html, 'steering'));
    expect(Number(/ 80 3\.5 (\S+) ±/.exec(steering)[1])).toBeCloseTo(0.8, 1);
    const passing = textOf(sectionOf(html, 'passing'));
    expect(Number(/Lane 2.*pass\S* 1 (?:39|40)\.\d (\S+)/.exec(passing)[1])).toBeCloseTo(passingDriver.tauRear, 0);
    const files = await exported({ runIds: [laneChange, pass] });
    const [change] = csvRows(files['manoeuvres.csv']);
    expect([change.kind, Number(change['preview_time [s]'])]).toEqual(['lane-change', expect.closeTo(0.8, 1)]);
    expect((await readParquet(files['tables/passes.parquet'])).rows).toMatchObject([
      { run_id: pass, scene: 'Lane 2', simulated: false, 'tau_rear [m]': expect.closeTo(passingDriver.tauRear, 0) },
    ]);
    expect(textOf(sectionOf(html, 'settings'))).toMatch(/friction-join Runs: 1 by="value".*Lane 2 steeringRatio=15/);
  });

  test('lists every group of settings that the contract has', async () => {
    const { add, rate, report } = await startStudy();
    await expect(report()).rejects.toThrow(/no runs and no ratings/);
    await rate(await add('S1'), 1, { comment: 'before its log' });
    const folder = path.join(import.meta.dirname, '../contract');
    const groups = readdirSync(folder).flatMap((name) =>
      [...readFileSync(path.join(folder, name), 'utf8').matchAll(/settingsKind\(\s*'(.+?)'/g)].map(
        ([, group]) => group,
      ),
    );
    const listed = [...sectionOf(await report(), 'settings').matchAll(/class="entry">(.+?)</g)].map(([, name]) => name);
    expect(groups).toContain('braking');
    expect(listed.sort()).toEqual(groups.sort());
  });
});

describe('the export', () => {
  test('has the tables, with Japanese whole and formulas as text', async () => {
    const { drive, exported, add, rate } = await startStudy();
    await drive('late.csv', simulatedDrive(LATE), { details: { name: '=1+1' } });
    await drive('road.csv', trailerCsv({}));
    await rate(await add('S1', '山田 花子'), 1, { deltaC: -3, comment: '@少し怖い', answers: { timing: 'later' } });

    const files = await exported({ formats: ['csv', 'xlsx'] });
    const [event] = csvRows(files['events.csv']);
    expect(event).toMatchObject({ run: "'=1+1", verdict: 'late', excluded: 'false', line_b: '-22.66' });
    expect(Number(event['phi [dB]'])).toBeCloseTo(LATE.phi, 2);
    expect([...files['ratings.csv'].subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(csvRows(files['ratings.csv'])).toMatchObject([
      { subject_name: '山田 花子', 'delta_c [dB]': '-3', comment: "'@少し怖い", answer_timing: 'later' },
    ]);
    expect(csvRows(files['friction.csv'])[1]).toMatchObject({ 'start [m]': '10', 'end [m]': '20', sound: 'true' });
    const workbook = workbookXml(files['results.xlsx']);
    expect(workbook).toMatch(/<t[^>]*>=1\+1<\/t>.*<t[^>]*>@少し怖い<\/t>/s);
    expect(workbook).not.toMatch(/<f[ >]/);
  });

  test('keeps the first release’s columns in their places, and adds the interval and the outcome', async () => {
    const { drive, exported, add, rate, stopOf } = await startStudy();
    await rate(await add('S1'), 1, { event: refOf(await stopOf(await drive('hit.csv', simulatedDrive(CONTACT)))) });
    const files = await exported({ formats: ['csv', 'xlsx'] });
    const [[event], [rating]] = [csvRows(files['events.csv']), csvRows(files['ratings.csv'])];
    expect(Object.keys(event).slice(0, 33).join()).toBe(
      'run_id,run,subject,condition,simulated,follower,time [s],source,verdict,excluded,phi [dB],margin [m],gap [m],own_speed [m/s],lead_speed [m/s],relative_speed [m/s],kdb [dB],kdb_c [dB],peak_deceleration [m/s2],min_ttc [s],peak_jerk [m/s3],final_gap [m],tangent_rms [dB],predicted_peak [m/s2],predicted_final_gap [m],profile_note,reason,cautions,run_warnings,line_a,line_b,line_c,band [dB]',
    );
    expect(Object.keys(rating).slice(0, 17).join()).toBe(
      'subject,subject_name,simulated,trial,delta_c [dB],condition,comment,questionnaire,run_id,follower,time [s],verdict,excluded,phi [dB],peak_deceleration [m/s2],cautions,run_warnings',
    );
    const phi = 7.34 * Math.log10(51.424 / CONTACT.onsetGap);
    for (const row of [event, rating]) {
      expect(row).toMatchObject({ sure: 'true', extrapolated: 'false', outcome: 'contact', bite_verdict: 'late' });
      expect(Number(row['impact_speed [m/s]'])).toBeCloseTo(CONTACT.impactSpeed, 1);
      expect(Number(row['contact_time [s]'])).toBeCloseTo(CONTACT.time, 1);
      expect(Number(row['phi_low [dB]'])).toBeLessThan(phi);
      expect(Number(row['phi_high [dB]'])).toBeCloseTo(phi, 1);
    }
    expect(workbookXml(files['results.xlsx'])).toContain('>contact<');
  });

  test('has every sample of every channel, across row groups, under a safe name', async () => {
    const { drive, exported } = await startStudy();
    const count = 100_002;
    const rows = Array.from({ length: count }, (_, i) => `${i / 4},${-i / 8},${i < 2 ? ['低', '高'][i] : ''}`);
    const log = `time [s],速度 [km/h],gear\n${rows.join('\n')}\n`;
    const id = await drive('long.csv', log, { details: { name: '../CON: 試験?', vehicle: 'RAV4' } });

    const files = await exported({ formats: ['parquet'] });
    expect(Object.keys(files).filter((name) => !name.startsWith('tables/'))).toEqual(['channels/001-CON-試験.parquet']);
    const parquet = await readParquet(Object.values(files)[0]);
    const speeds = parquet.rows.filter(({ channel }) => channel === '速度');
    expect(speeds).toHaveLength(count);
    expect(speeds.findIndex(({ time, value }, i) => time !== i / 4 || value !== -i / 8)).toBe(-1);
    expect(speeds[8]).toEqual({ run_id: id, log: 1, channel: '速度', unit: 'km/h', time: 2, value: -1, text: null });
    expect(parquet.rows.slice(count)).toMatchObject(['低', '高'].map((text) => ({ text, value: null })));
    expect(parquet.about).toMatchObject({ run: { vehicle: 'RAV4' }, logs: [{ sha256: sha256(log) }] });
  });

  test('says so where a log has nothing decoded', async () => {
    const { drive, exported } = await startStudy();
    await drive('raw.log', '(1.0) can0 123#01\n(1.1) can0 123#02\n');
    const files = await exported();
    expect(new TextDecoder().decode(files['warnings.txt'])).toContain('has no decoded channel');
    expect((await readParquet(files['channels/001-raw-log.parquet'])).rows).toEqual([]);
  });
});

test('a rating and an exclusion whose stop is no longer found are told, with their run and time', async () => {
  const { service, drive, report, exported, add, rate, stopOf } = await startStudy();
  const subjectId = await add('S1');
  const stop = await stopOf(await drive('kept.csv', simulatedDrive(), { details: { subjectId } }));
  const gone = await stopOf(await drive('gone.csv', simulatedDrive(LATE)));
  await drive('other.csv', simulatedDrive({ onsetGap: 90 }));
  await rate(subjectId, 1, { event: refOf(stop) });
  await rate(subjectId, 2, { event: { ...refOf(stop), time: 13.5 } });
  await rate(subjectId, 3, { event: refOf(gone) });
  await rate(subjectId, 4, { comment: 'No stop' });
  await service.call('braking.editOnset', {
    at: { ...refOf(stop), time: 0.5 },
    editId: null,
    change: { excluded: true },
  });
  await service.call('runs.remove', { id: gone.runId });

  const choice = { runIds: [stop.runId] };
  const files = await exported({ ...choice, formats: ['csv'] });
  expect(csvRows(files['ratings.csv'])).toMatchObject([
    { link: 'linked', run: 'kept.csv', verdict: 'on-line' },
    { link: 'needs-link', run: 'kept.csv', run_id: stop.runId, 'time [s]': '13.5', verdict: '', sure: '' },
    { link: 'needs-link', run: '', run_id: gone.runId, 'time [s]': '5' },
    { link: 'unlinked', run_id: '' },
  ]);
  expect(csvRows(files['runs.csv'])).toMatchObject([{ loose_exclusions: '1' }]);
  const html = await report(choice);
  for (const text of [new TextDecoder().decode(files['warnings.txt']), textOf(sectionOf(html, 'summary'))])
    expect(text).toMatch(/Trial 2 of S1 needs a link.*13\.50 s in kept\.csv.*exclusion at 0\.50 s in kept\.csv/s);
  expect(textOf(sectionOf(html, 'ratings'))).toMatch(
    /Needs a link Run 1, 13\.50 s.*Needs a link Removed run, 5\.00 s.*Not linked/,
  );
  expect(textOf(sectionOf(html, 'settings'))).toMatch(/0\.5000 – Yes Its stop is no longer found/);
});

test('an undecided conflict from a merge is told', async () => {
  const [here, there] = [await startStudy(), await startStudy()];
  await here.rate(await here.add('S1'), 1, { answers: { timing: 'later' } });
  await there.rate(await there.add('S1'), 1, { answers: { timing: 'earlier' } });
  expect(await here.report()).not.toContain('not decided');
  const other = await there.service.call('projects.current', {});
  await here.service.call('merge.project', { file: here.service.files.grant(other.path) });
  expect(await here.report()).toContain('not decided yet: 1');
  expect(new TextDecoder().decode((await here.exported())['warnings.txt'])).toContain('not decided yet: 1');
});

test('names are left out everywhere, also where a file is named after its driver', async () => {
  const { drive, report, exported, add, rate, stopOf } = await startStudy();
  const subjectId = await add('S1', 'Li Yamada');
  const run = await drive('YAMADA_li_line.csv', simulatedDrive(), { details: { subjectId } });
  await drive('yamada2.csv', 'time [s],gap [m]\n0,1\n1,2\n'); // Its obstacle quotes the file's name.
  await rate(subjectId, 1, { event: refOf(await stopOf(run)) });
  const everything = async (choice) => {
    const files = Object.entries(await exported(choice));
    const texts = files.map(
      ([name, bytes]) => name + (name.endsWith('.xlsx') ? workbookXml(bytes) : Buffer.from(bytes)),
    );
    return [await report(choice), ...texts];
  };

  expect((await everything({})).filter((text) => text.includes('Li Yamada'))).toHaveLength(6);
  const without = (await everything({ withNames: false })).join();
  expect(without).not.toMatch(/yamada|subject_name/i);
  expect(without).toContain('***_***_line.csv');
});
