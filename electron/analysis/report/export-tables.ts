import type { BrakeEvent } from '../../contract/brake-event.ts';
import { isSound, TYRES } from '../../contract/friction-model.ts';
import { describeLosses } from '../../contract/log-losses.ts';
import { ANSWER_PREFIX } from '../../contract/rating-columns.ts';
import type { ExportTable, ReportChoice } from '../../contract/report.ts';
import { cellsOf, type Cell, type Columns } from '../../contract/table-files.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Project } from '../../store/project.ts';
import { ratingColumns } from '../ratings/rating-table.ts';
import { linkState } from './loose-ends.ts';
import type { Results } from './results.ts';
import { doubtsOf, otherWarnings } from './verdicts.ts';

interface Source extends Results {
  project: Project;
  /** Messages, in the chosen language. */
  say: (wordings: (Wording | null)[]) => string;
  /** The columns that begin every table of results by run. */
  runColumns: Columns<{ runId: string }>;
  withNames: boolean;
}

/** How sure a stop's verdict is, how the stop ended, and its bite. Empty in a row that has no stop. */
function certaintyAndOutcome<Row>(stopOf: (row: Row) => BrakeEvent | null): Columns<Row> {
  return {
    'phi_low [dB]': (row) => stopOf(row)?.phiLow,
    'phi_high [dB]': (row) => stopOf(row)?.phiHigh,
    sure: (row) => stopOf(row)?.sure,
    extrapolated: (row) => stopOf(row)?.extrapolated,
    outcome: (row) => stopOf(row)?.outcome,
    'impact_speed [m/s]': (row) => stopOf(row)?.impactSpeed,
    'contact_time [s]': (row) => stopOf(row)?.contactTime,
    'least_gap [m]': (row) => stopOf(row)?.leastGap,
    'bite_time [s]': (row) => stopOf(row)?.biteTime,
    'bite_phi [dB]': (row) => stopOf(row)?.bitePhi,
    bite_verdict: (row) => stopOf(row)?.biteVerdict,
  };
}

function events({ review, runColumns, say }: Source): Cell[][] {
  return cellsOf<BrakeEvent>(review.events, {
    ...runColumns,
    follower: (row) => row.follower,
    'time [s]': (row) => row.time,
    source: (row) => row.source,
    verdict: (row) => row.verdict,
    excluded: (row) => row.excluded,
    'phi [dB]': (row) => row.phi,
    'margin [m]': (row) => row.margin,
    'gap [m]': (row) => row.gap,
    'own_speed [m/s]': (row) => row.ownSpeed,
    'lead_speed [m/s]': (row) => row.leadSpeed,
    'relative_speed [m/s]': (row) => row.relativeSpeed,
    'kdb [dB]': (row) => row.kdb,
    'kdb_c [dB]': (row) => row.kdbC,
    'peak_deceleration [m/s2]': (row) => row.peakDeceleration,
    'min_ttc [s]': (row) => row.minTtc,
    'peak_jerk [m/s3]': (row) => row.peakJerk,
    'final_gap [m]': (row) => row.finalGap,
    'tangent_rms [dB]': (row) => row.tangentRmsDb,
    'predicted_peak [m/s2]': (row) => row.predictedPeak,
    'predicted_final_gap [m]': (row) => row.predictedFinalGap,
    profile_note: (row) => say([row.profileNote]),
    reason: (row) => say([row.reason]),
    cautions: (row) => say(row.cautions),
    run_warnings: (row) => say(otherWarnings(review, row)),
    line_a: () => review.settings.line.a,
    line_b: () => review.settings.line.b,
    line_c: () => review.settings.line.c,
    'band [dB]': () => review.settings.band,
    ...certaintyAndOutcome((row: BrakeEvent) => row),
  });
}

function ratings({ project, ratings: rows, review, say, hide, withNames }: Source): Cell[][] {
  type Row = (typeof rows)[number];
  const keys = new Set(rows.flatMap(({ answers }) => answers.map(({ key }) => key)));
  const answers = [...keys].map((key): [string, string] => [ANSWER_PREFIX + key, key]);
  const { first, last } = ratingColumns(project, rows, { withNames, hide, answers });
  return cellsOf(rows, {
    ...first,
    'time [s]': (row) => (row.event ?? row.link)?.time,
    verdict: (row) => row.event?.verdict,
    excluded: (row) => row.event?.excluded,
    'phi [dB]': (row) => row.event?.phi,
    'peak_deceleration [m/s2]': (row) => row.event?.peakDeceleration,
    cautions: (row) => row.event && say(doubtsOf(row.event)),
    run_warnings: (row) => row.event && say(otherWarnings(review, row.event)),
    ...certaintyAndOutcome((row: Row) => row.event),
    source: (row) => row.event?.source,
    link: linkState,
    ...last,
  });
}

function friction({ surveys, runColumns }: Source): Cell[][] {
  const rows = surveys.flatMap(({ run, stretches }) =>
    stretches.map((stretch) => ({ ...stretch, run, runId: run.runId })),
  );
  const tyres: Columns<(typeof rows)[number]> = {};
  TYRES.forEach((slip, tyre) => (tyres[`mu_${slip}`] = (row) => row.mu[tyre]));
  return cellsOf(rows, {
    ...runColumns,
    date: (row) => row.run.date,
    road_state: (row) => row.run.roadState,
    'temperature [degC]': (row) => row.run.setup.temperature,
    tyre: (row) => row.run.setup.tyre,
    'pressure [Pa]': (row) => row.run.setup.pressure,
    'start [m]': (row) => row.start,
    'end [m]': (row) => row.end,
    'speed [m/s]': (row) => row.speed,
    'latitude [deg]': (row) => row.path?.[0].latitude,
    'longitude [deg]': (row) => row.path?.[0].longitude,
    ...tyres,
    peak_mu: (row) => row.peakMu,
    peak_slip: (row) => row.peakSlip,
    lock_mu: (row) => row.lockMu,
    method: (row) => row.method,
    sound: (row) => isSound(row),
    flags: (row) => row.flags.join(' '),
  });
}

function following({ following: trials, runColumns, say }: Source): Cell[][] {
  const rows = trials.flatMap(({ runId, interval, followers }) =>
    followers.map((one) => ({ ...one, runId, interval })),
  );
  return cellsOf(rows, {
    ...runColumns,
    follower: (row) => row.follower,
    'from [s]': (row) => row.interval.from,
    'to [s]': (row) => row.interval.to,
    'rms_acceleration [m/s2]': (row) => row.rmsAcceleration,
    'rp_mean [1/s]': (row) => row.rpMean,
    'rp_sd [1/s]': (row) => row.rpSd,
    'pre3_mean [1/s]': (row) => row.pre3Mean,
    'min_ttc [s]': (row) => row.minTtc,
    hard_brakings: (row) => row.hardBraking.length,
    'first_reaction_time [s]': (row) => row.hardBraking.at(0)?.reactionTime,
    warnings: (row) => say(row.warnings),
  });
}

function runs({ runs: described, review, surveys, following: trials, runColumns, say, withNames }: Source): Cell[][] {
  const rows = described.map((run, index) => ({ ...run, runId: run.id, judged: review.runs[index] }));
  type Row = (typeof rows)[number];
  const surveyed = new Map(surveys.map(({ run }) => [run.runId, [run.obstacle, ...run.warnings]]));
  const unfollowed = new Map(trials.map(({ runId, obstacle }) => [runId, obstacle]));
  const dbcsOf = ({ logs }: Row) => logs.flatMap(({ dbcs }) => dbcs);
  return cellsOf(rows, {
    ...runColumns,
    ...(withNames && { subject_name: (row: Row) => row.subjectName }),
    vehicle: (row) => row.vehicle,
    road_state: (row) => row.roadState,
    start: (row) => row.start,
    'duration [s]': (row) => row.duration,
    notes: (row) => row.notes,
    logs: (row) => row.logs.map(({ info }) => info?.name).join('; '),
    log_sha256: (row) => row.logs.map(({ hash }) => hash).join('; '),
    dbcs: (row) =>
      dbcsOf(row)
        .map(({ name }) => name)
        .join('; '),
    dbc_sha256: (row) =>
      dbcsOf(row)
        .map(({ hash }) => hash)
        .join('; '),
    import_losses: (row) => say(row.logs.flatMap(({ info }) => (info ? describeLosses(info.format, info.report) : []))),
    braking_warnings: (row) => say([row.judged.obstacle, ...row.judged.warnings]),
    following_warnings: (row) => say([unfollowed.get(row.id) ?? null]),
    friction_warnings: (row) => say(surveyed.get(row.id) ?? []),
    loose_exclusions: (row) => row.judged.looseEdits.length,
  });
}

/** Each table's heading and rows. */
export function exportTables(
  project: Project,
  results: Results,
  { language, withNames }: ReportChoice,
): Record<ExportTable, Cell[][]> {
  const byId = new Map(results.runs.map((run) => [run.id, run]));
  const source: Source = {
    ...results,
    project,
    withNames,
    say: (wordings) => wordings.flatMap((wording) => wording?.[language] ?? []).join(' '),
    runColumns: {
      run_id: ({ runId }) => runId,
      run: ({ runId }) => byId.get(runId)?.name,
      subject: ({ runId }) => byId.get(runId)?.subjectCode,
      condition: ({ runId }) => byId.get(runId)?.condition,
      simulated: ({ runId }) => byId.get(runId)?.simulated,
    },
  };
  return {
    events: events(source),
    ratings: ratings(source),
    friction: friction(source),
    following: following(source),
    runs: runs(source),
  };
}
