import { describeLosses } from '../contract/log-losses.ts';
import type { Sheet } from '../contract/table-files.ts';
import type { Wording } from '../contract/wording.ts';
import { sheetByRun, type Page } from './page.ts';

/** Each run, with its sources and the reason for any result that it lacks. */
export function runsSheet(page: Page): Sheet {
  const { runs: described, review, surveys, following: trials, withNames } = page;
  const say = (wordings: (Wording | null)[]): string => wordings.flatMap((one) => (one ? page.t(one) : [])).join(' ');
  const rows = described.map((run, index) => ({ ...run, runId: run.id, judged: review.runs[index] }));
  type Row = (typeof rows)[number];
  const surveyed = new Map(surveys.map(({ run }) => [run.runId, [run.obstacle, ...run.warnings]]));
  const unfollowed = new Map(trials.map(({ runId, obstacle }) => [runId, obstacle]));
  const dbcsOf = ({ logs }: Row) => logs.flatMap(({ dbcs }) => dbcs);
  return sheetByRun(page, rows, {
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
