import { describe, expect, it } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { trailerCsv } from '../../../tests/support/trailer-log.ts';
import { refOf } from '../../contract/brake-event.ts';
import { gripOnOval, placeOnOval } from '../../models/friction/simulated-trailer.ts';
import { simulatedMu } from '../../models/friction/simulated-tyre.ts';

const G = 9.80665;
const NOON = Date.UTC(2025, 5, 10, 12) / 1000;
const CLOSING = 40 / 3.6;
/** Where the assist starts at 80 behind 40 km/h, and then peaks at 3.66 m/s². */
const GAP = 37.6;

/** At 80 behind 40 km/h, brakes at 3 m/s² from 2 s on, and from `metres` along the oval; that takes 62 m. */
function carCsv({ metres = 0, gps = true, startTime = 0 }) {
  const rows = Array.from({ length: 161 }, (_, sample) => {
    const time = sample / 20 - 2;
    const braking = Math.min(Math.max(time, 0), CLOSING / 3);
    const closed = CLOSING * (Math.min(time, 0) + braking) - 1.5 * braking ** 2;
    const { latitude, longitude } = placeOnOval(metres + CLOSING * time + closed);
    const pedal = Number(time >= 0 && braking < CLOSING / 3);
    return [
      (startTime + time + 2).toFixed(2),
      2 * CLOSING - 3 * braking,
      CLOSING,
      GAP - closed,
      pedal,
      ...(gps ? [latitude, longitude] : []),
    ];
  });
  return [
    `time [s],own_speed [m/s],lead_speed [m/s],gap [m],brake_pedal${gps ? ',latitude [deg],longitude [deg]' : ''}`,
    ...rows,
  ].join('\n');
}

/** The trailer drives the first 400 m at 20 m/s, and so is on the polished patch from 12 to 17 s. */
async function project(car, trailers = [{}]) {
  const service = startService();
  const trailerIds = [];
  for (const { surface = 'dry', ...drive } of trailers) {
    const file = scratchFile('trailer.csv', trailerCsv({ seconds: 20, speed: 20, rate: 50, surface, ...drive }));
    trailerIds.push(await importRun(service, file, { details: { roadState: surface } }));
  }
  const runId = await importRun(service, scratchFile('car.csv', carCsv(car)), {
    details: { roadState: car.roadState ?? 'dry' },
  });
  const [event] = (await service.call('braking.review', { runIds: [runId] })).events;
  async function friction(join = {}) {
    await service.call('friction.saveJoin', { runId, join });
    const result = await service.call('friction.atEvent', refOf(event));
    return {
      ...result,
      said: [result.reason ?? [], result.warnings]
        .flat()
        .map(({ en }) => en)
        .join('\n'),
    };
  }
  return { service, runId, trailerIds, friction };
}

function expectPeakAt(metres, mu, surface = 'dry') {
  const tyre = { surface, load: 500, pressure: 150e3, grip: gripOnOval(metres) };
  const peak = Math.max(...Array.from({ length: 40 }, (_, percent) => simulatedMu(tyre, percent / 100)));
  expect(Math.abs(mu / peak - 1)).toBeLessThan(0.06);
}

describe('the friction at a brake event', () => {
  it('is shared out among the stop, the expert and the assist, with a warning for each that needs more', async () => {
    const { friction } = await project({}, []);
    expect((await friction()).said).toContain('no trailer run');
    const expert = (1.029303 * CLOSING ** 2) / GAP;
    expect(await friction({ by: 'value', mu: 0.8 })).toMatchObject({
      usedShare: expect.closeTo(3 / (0.8 * G), 2),
      expertShare: expect.closeTo(expert / (0.8 * G), 4),
      assistShare: expect.closeTo(3.66 / (0.8 * G), 2),
      said: '',
    });
    expect((await friction({ by: 'value', mu: 0.36 })).said).toMatch(
      /^The assist .* 3\.7 m\/s² here, and the road has 3\.5\.$/,
    );
    expect((await friction({ by: 'value', mu: 0.2 })).said).toMatch(
      /expert profile would need 3\.4.*\n.*assist.*\n.*braked harder/,
    );
  });

  it.each([
    [100, 130],
    [200, 250],
  ])('is the lowest along a stop from %i m, by position', async (metres, lowestAt) => {
    const { road, said } = await (await project({ metres })).friction();
    expect([road.by, said]).toEqual(['position', '']);
    expectPeakAt(lowestAt, road.mu);
  });

  it('owns up to road that was not measured, even if the trailer was out at the time', async () => {
    expect((await (await project({ metres: 380 })).friction()).said).toMatch(/^Only \d\d % of the stop/);
    const elsewhere = await project({ metres: 700, startTime: NOON }, [{ startTime: NOON }]);
    expect(await elsewhere.friction()).toMatchObject({
      road: null,
      usedShare: null,
      said: expect.stringContaining('within 15 m'),
    });
    expect((await elsewhere.friction({ by: 'time' })).road.by).toBe('time');
  });

  it('comes from the same road state on the nearest day, and from another state only when asked', async () => {
    const laps = [
      { surface: 'wet', startTime: NOON - 30 * 86_400, grip: 0.8 },
      { startTime: NOON },
      { surface: 'wet', startTime: NOON - 2 * 86_400 },
    ];
    const { service, runId, trailerIds, friction } = await project(
      { metres: 100, roadState: 'wet', startTime: NOON },
      laps,
    );
    const { road, said } = await friction();
    expect([road.source.runId, said]).toEqual([trailerIds[2], expect.stringContaining('2 days apart')]);
    expectPeakAt(130, road.mu, 'wet');

    await service.call('runs.update', { id: runId, details: { roadState: 'ice' } });
    expect((await friction()).road).toBeNull();
    expect((await friction({ trailerRunId: trailerIds[1] })).said).toContain('another road state');
    await service.call('runs.remove', { id: trailerIds[1] });
    expect((await friction({ by: 'value', trailerRunId: trailerIds[1], mu: 1 })).said).toContain(
      'no longer in the project',
    );
  });

  it('is found by the clock without GPS, and not at all without either', async () => {
    const { road, said } = await (
      await project({ gps: false, startTime: NOON + 11 }, [{ startTime: NOON }])
    ).friction();
    expect([road.by, said]).toEqual(['time', expect.stringContaining('clocks alone')]);
    expectPeakAt(290, road.mu);

    const { friction, trailerIds } = await project({ gps: false });
    expect(await friction()).toMatchObject({ road: null, said: expect.stringContaining('neither GPS nor a clock') });
    expectPeakAt(0, (await friction({ by: 'value', trailerRunId: trailerIds[0] })).road.mu);
  });

  it('is found on the run’s own clock where the trailer’s log is lined up in it', async () => {
    const { service, runId, friction } = await project({ gps: false }, []);
    const file = service.files.grant(
      scratchFile('trailer.csv', trailerCsv({ speed: 20, change: (columns) => delete columns.latitude })),
    );
    const { log } = await service.call('import.stage', { file });
    const [run] = await service.call('runs.list', {});
    const logs = [...run.logs, { hash: log.hash, offset: -11 }];
    const { mapping } = await service.call('runs.inspect', { logs });
    Object.assign(mapping.cars[0].roles, run.mapping.cars[0].roles);
    await service.call('runs.update', { id: runId, sources: { logs, mapping } });
    const { road, said } = await friction();
    expect([road.by, said]).toEqual(['time', '']);
    expectPeakAt(290, road.mu);
  });
});
