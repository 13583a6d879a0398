import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startService } from '../support/service.ts';
import { emergencyStopLog, laneChangeLog, writeLog } from '../support/steering-logs.ts';

const degrees = (angle) => (angle * 180) / Math.PI;

describe('debrief steer', () => {
  it('gives the reference peaks in radians', () => {
    const [ordinary, expert] = [[], ['--preview', 0.6]].map((flags) => debriefJson('steer', 'lane-change', ...flags));
    expect([ordinary, expert].map((drive) => Math.round(degrees(drive.peakSteeringAngle)))).toEqual([37, 48]);
    expect(expert).toMatchObject({ stable: true, settings: { laneChange: { ordinaryPreview: 0.6 } } });
    expect(expert.maxPathError).toBeLessThan(0.3);
  });

  it('shortens the preview on the curve only when asked', () => {
    expect(debriefJson('steer', 'curve')).toMatchObject({ stable: true, maxPathError: expect.closeTo(1.1, 1) });
    expect(debriefJson('steer', 'curve', '--preview', 0.8, '--emergency-preview', 0.4).stable).toBe(false);
  });

  it('drives a population with a project’s car', async () => {
    const [project, table] = ['study.debrief', 'drivers.csv'].map((name) => path.join(scratchFolder(), name));
    await startService({ project }).call('steering.saveSetup', { vehicle: { mass: 1400 } });
    writeFileSync(table, 'driver,steering_reaction_time [ms]\nA,300\nB,400\nC,1400\n');
    const result = debriefJson('steer', 'obstacle', '--project', project, '--drivers', table, '--count', 50);
    expect(result.settings.vehicle.mass).toBe(1400);
    expect(result.population).toMatchObject({ count: 50, seed: 1, table: { count: 3, cleared: 2 } });
  });

  it.each([
    [2, ['slalom'], /lane-change, obstacle, curve/],
    [2, ['curve', '--preview', 0], /at least 0.2/],
    [2, ['curve', '--set', 'vehicle.weight=1'], /vehicle\.mass/],
    [1, ['lane-change', '--set', 'vehicle.rearStiffness=20000'], /oversteers/],
  ])('exits with %i for %j', (status, args, message) => {
    expect(debrief('steer', ...args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('debrief identify-preview', () => {
  it('gives a preview time, and a dead time from a typed cue', () => {
    const change = debriefJson('identify-preview', writeLog(scratchFolder(), laneChangeLog({ previewTime: 0.7 })));
    expect(change.laneChanges).toMatchObject([{ previewTime: { value: expect.closeTo(0.7, 1) } }]);
    const log = writeLog(scratchFolder(), emergencyStopLog({ deadTime: 0.8, lag: 0.2 }));
    expect(debriefJson('identify-preview', log, '--cue', 2.5).stops).toMatchObject([
      { deadTime: { value: expect.closeTo(1.3, 1) }, lag: { value: expect.closeTo(0.2, 1) } },
    ]);
  });

  it('says that straight driving determines nothing', () => {
    const log = writeLog(scratchFolder(), laneChangeLog({ previewTime: 0.7, width: 0 }));
    expect(debrief('identify-preview', log)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('drive.csv has no lane change'),
    });
  });
});
