// What `debrief review` prints for people, within 120 columns.
import type { BrakeEvent, Outcome } from '../contract/brake-event.ts';
import { STOP_COLUMNS } from '../contract/braking-columns.ts';
import {
  countVerdict,
  differingBite,
  hasSeveralCars,
  incidentsAmong,
  isIncident,
  isUnsure,
  JUDGED_VERDICTS,
} from '../contract/verdict-counts.ts';
import { textColumns, textTable, wrapped, type TextColumn } from './output.ts';

/** In s. A car that barely closes has a TTC of hours, which would only widen the table. */
const LONGEST_TTC = 99;

const verdictText = (event: BrakeEvent): string => event.verdict + (isUnsure(event) ? ', unsure' : '');
const outcomeText = ({ outcome }: BrakeEvent): string =>
  isIncident(outcome) ? outcome.replace('-', ' ').toUpperCase() : outcome;
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A stop, or the moment at which its brakes bite. */
interface Row {
  event: BrakeEvent;
  isBite: boolean;
}

const c = textColumns(STOP_COLUMNS);
const verdict = { ...c.verdict, value: verdictText };
const outcome = { ...c.outcome, value: outcomeText };
const minTtc = {
  ...c.minTtc,
  label: 'TTC',
  value: ({ minTtc }: BrakeEvent) => (minTtc !== null && minTtc > LONGEST_TTC ? `>${LONGEST_TTC}` : minTtc),
};

type Value = TextColumn<BrakeEvent>['value'];
const withBite = (column: TextColumn<BrakeEvent>, ofBite: Value = () => ''): TextColumn<Row> => ({
  ...column,
  value: ({ event, isBite }) => (isBite ? ofBite : column.value)(event),
});

const ROW_COLUMNS = [
  withBite(c.time, c.biteTime.value),
  withBite(c.follower),
  withBite({ ...c.source, value: ({ source }) => (source === 'deceleration' ? 'decel.' : source) }, () => '+ bite'),
  ...[c.gap, c.ownSpeed, c.leadSpeed].map((column) => withBite(column)),
  withBite(c.phi, c.bitePhi.value),
  ...[
    { ...c.phiLow, label: '95 %', unit: 'from' },
    { ...c.phiHigh, label: '', unit: 'to' },
  ].map((end) => withBite(end)),
  ...[c.margin, c.peakDeceleration, minTtc].map((column) => withBite(column)),
  withBite(verdict, ({ biteVerdict }) => `${biteVerdict} there`),
  withBite(outcome),
];

/** Each reason or caution once, after the stops that have it. */
function notesOn(events: BrakeEvent[]): string[] {
  const places = new Map<string, string[]>();
  for (const { time, follower, reason, cautions } of events) {
    const place = `${time.toFixed(2)} s${hasSeveralCars(events) ? ` (car ${follower})` : ''}`;
    for (const { en } of reason ? [reason] : cautions) places.set(en, [...(places.get(en) ?? []), place]);
  }
  return [...places].map(([note, stops]) => wrapped(`${stops.join(', ')}: ${note}`));
}

export function describeRun(name: string, events: BrakeEvent[]): string {
  if (events.length === 0) return `${name}: no braking found`;
  const rows = events.flatMap((event) =>
    (differingBite(event) ? [false, true] : [false]).map((isBite) => ({ event, isBite })),
  );
  return [name, textTable(rows, ROW_COLUMNS), ...notesOn(events)].join('\n');
}

const INCIDENT_COLUMNS = [
  outcome,
  c.time,
  c.follower,
  c.contactTime,
  c.impactSpeed,
  c.leastGap,
  minTtc,
  verdict,
  c.runName,
];

/** Every contact and close call again, so that none scrolls away, and then the counts. */
export function describeTotals(events: BrakeEvent[], logCount: number): string {
  const count = (wanted: (event: BrakeEvent) => boolean): number => events.filter(wanted).length;
  const ended = (outcome: Outcome): number => count((event) => event.outcome === outcome);
  const incidents = incidentsAmong(events);
  const alarm = (total: number, noun: string): string =>
    total > 0 ? counted(total, noun).toUpperCase() : `no ${noun}`;
  const verdicts = textTable(['sure', 'unsure'] as const, [
    { label: '', value: (kind) => kind },
    ...JUDGED_VERDICTS.map((verdict) => ({
      label: verdict,
      value: (kind: 'sure' | 'unsure') => countVerdict(events, verdict)[kind],
    })),
  ]);
  const notJudged = count(({ verdict }) => verdict === 'not-judged');
  const extrapolated = count((event) => event.extrapolated === true && event.phi !== null);
  return [
    incidents.length > 0 && `Contacts and close calls\n${textTable(incidents, INCIDENT_COLUMNS)}\n`,
    `${counted(events.length, 'stop')} in ${counted(logCount, 'log')}: ${events.length - notJudged} judged, ${notJudged} not judged`,
    notJudged < events.length && verdicts,
    extrapolated > 0 && `The line is extrapolated for ${extrapolated}: it was fitted on other speeds.`,
    `Outcomes: ${alarm(ended('contact'), 'contact')}, ${alarm(ended('close-call'), 'close call')}, ${ended('clear')} clear, ${ended('unknown')} unknown. A verdict is about timing, not safety.`,
  ]
    .filter((line) => line !== false)
    .join('\n');
}
