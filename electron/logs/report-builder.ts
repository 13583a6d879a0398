import type { LogReport } from '../contract/log.ts';
import type { Wording } from '../contract/wording.ts';
import type { LogSink } from './log-reader.ts';

const PLACES_PER_REASON = 10;
const MAX_REASONS = 50;
const MAX_WARNINGS = 100;
const MAX_METADATA = 200;

const OTHER_REASONS: Wording = { en: 'other reasons', ja: 'その他の理由' };
const MORE_WARNINGS: Wording = { en: 'There were more warnings than are listed.', ja: 'ほかにも警告があります。' };

/** The half of a sink that collects what a reader says about its file, in bounded memory. */
export class ReportBuilder implements Omit<LogSink, 'frame' | 'table'> {
  readonly report: LogReport = {
    rows: 0,
    frames: 0,
    emptyCells: 0,
    skipped: [],
    truncated: null,
    warnings: [],
    holeCount: 0,
    holes: [],
    metadata: [],
  };
  /** The Unix time at which the file's clock reads 0. */
  protected epoch: number | null = null;

  clockZero(unixSeconds: number): void {
    this.epoch = Number.isFinite(unixSeconds) ? unixSeconds : null;
  }

  metadata(key: string, value: string): void {
    if (this.report.metadata.length < MAX_METADATA) this.report.metadata.push({ key, value });
  }

  skip(place: number, reason: Wording): void {
    const { skipped } = this.report;
    const find = (wording: Wording) => skipped.find((entry) => entry.reason.en === wording.en);
    const listed = find(reason) || skipped.length < MAX_REASONS ? reason : OTHER_REASONS;
    const entry = find(listed) ?? skipped[skipped.push({ reason: listed, count: 0, places: [] }) - 1];
    entry.count++;
    if (entry.places.length < PLACES_PER_REASON) entry.places.push(place);
  }

  warn(warning: Wording): void {
    const { warnings } = this.report;
    if (warnings.length <= MAX_WARNINGS) warnings.push(warnings.length < MAX_WARNINGS ? warning : MORE_WARNINGS);
  }

  /** A reader says where its data ends, and the gzip wrapper then says why. */
  truncated(where: Wording): void {
    const known = this.report.truncated;
    this.report.truncated = known ? { en: `${known.en} ${where.en}`, ja: known.ja + where.ja } : where;
  }
}
