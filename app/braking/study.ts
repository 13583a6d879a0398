import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import type { Review, StopCurves } from '../../electron/contract/braking.ts';
import { formatNumber } from '../i18n/index.ts';
import type { OnsetEdits } from './editing/use-onset-edits.ts';

export const VIEWS = ['stopsView', 'editView', 'fitView', 'profilesView', 'compareView', 'assistView'] as const;
export type View = (typeof VIEWS)[number];

/** What the views of the Braking screen share. */
export interface Study {
  review: Review;
  selectedId: string | undefined;
  select: (id: string) => void;
  show: (view: View) => void;
  edits: OnsetEdits;
  /** The stops that the table's filter left, handed over to be fitted. */
  handedOver: string[] | null;
  handOver: (ids: string[] | null) => void;
  /** Whether the assist follows the selected stop's lead, and not a scripted one. */
  replaying: boolean;
  setReplaying: (replaying: boolean) => void;
}

export const idOf = (event: BrakeEvent): string => event.id;

/** The ends of φ's interval, as text. */
export const intervalOf = ({ phiLow, phiHigh }: BrakeEvent): { low: string; high: string } => ({
  low: formatNumber(phiLow, 2, { signed: true }),
  high: formatNumber(phiHigh, 2, { signed: true }),
});

export const curvesInput = ({ runId, follower, time, endTime, contactTime, source }: BrakeEvent) => ({
  runId,
  follower,
  time,
  // Contact may come after the brake is let go.
  endTime: Math.max(endTime, contactTime ?? endTime),
  source,
});

/** Whether a stop counts in profiles and comparisons. */
export const isComparable = (event: BrakeEvent): boolean => event.phi !== null && !event.excluded;

/** Only along the stop's approach, since beyond it a trace would loop back over the gap's axis. */
export const duringApproach = ({ kdb }: StopCurves['trace'], values: (number | null)[]): (number | null)[] =>
  values.map((value, i) => (kdb[i] === null ? null : value));

/** In m/s. */
const BARELY_CLOSING = -0.3;

/** KdB plunges to zero and below as the closing ends, which would flatten all that matters on its axis. */
export const closingKdb = ({ kdb, relativeSpeed }: StopCurves['trace']): (number | null)[] =>
  kdb.map((value, i) => ((relativeSpeed[i] ?? 0) < BARELY_CLOSING ? value : null));
