// What `debrief review` prints for people, within 120 columns.
import type { BrakeEvent, Outcome } from '../contract/brake-event.ts';
import { kmh } from '../contract/units.ts';
import { countVerdict, differingBite, incidentsAmong, isUnsure, JUDGED_VERDICTS } from '../contract/verdict-counts.ts';
import { textTable, wrapped, type TextColumn } from './output.ts';

const SOURCES = { pedal: 'pedal', deceleration: 'decel.', manual: 'manual', assist: 'assist' };
const OUTCOMES: Record<Outcome, string> = {
  contact: 'CONTACT',
  'close-call': 'CLOSE CALL',
  clear: 'clear',
  unknown: 'unknown',
};
/** In s. A car that barely closes has a TTC of hours, which would only widen the table. */
const LONGEST_TTC = 99;

const verdictText = (event: BrakeEvent): string => event.verdict + (isUnsure(event) ? ', unsure' : '');
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A stop, or the moment at which its brakes bite. */
interface Row {
  event: BrakeEvent;
  isBite: boolean;
}

type Value = TextColumn<BrakeEvent>['value'];
const column = (title: string, digits: number | undefined, ofStop: Value, ofBite: Value = () => '') => ({
  title,
  digits,
  value: ({ event, isBite }: Row) => (isBite ? ofBite : ofStop)(event),
});

const leastTtc: Value = ({ minTtc }) => (minTtc !== null && minTtc > LONGEST_TTC ? `>${LONGEST_TTC}` : minTtc);

const STOP_COLUMNS: TextColumn<Row>[] = [
  column(
    'time\ns',
    2,
    ({ time }) => time,
    ({ biteTime }) => biteTime,
  ),
  column('car', 0, ({ follower }) => follower),
  column(
    'source',
    undefined,
    ({ source }) => SOURCES[source],
    () => '+ bite',
  ),
  column('gap\nm', 1, ({ gap }) => gap),
  column('own\nkm/h', 1, ({ ownSpeed }) => kmh(ownSpeed)),
  column('lead\nkm/h', 1, ({ leadSpeed }) => kmh(leadSpeed)),
  column(
    'phi\ndB',
    2,
    ({ phi }) => phi,
    ({ bitePhi }) => bitePhi,
  ),
  column('95 %\nfrom', 2, ({ phiLow }) => phiLow),
  column('\nto', 2, ({ phiHigh }) => phiHigh),
  column('margin\nm', 1, ({ margin }) => margin),
  column('peak\nm/s2', 2, ({ peakDeceleration }) => peakDeceleration),
  column('TTC\nmin s', 1, leastTtc),
  column('verdict', undefined, verdictText, ({ biteVerdict }) => `${biteVerdict} there`),
  column('outcome', undefined, ({ outcome }) => OUTCOMES[outcome]),
];

/** Each reason or caution once, after the stops that have it. */
function notesOn(events: BrakeEvent[]): string[] {
  const hasSeveralCars = new Set(events.map(({ follower }) => follower)).size > 1;
  const places = new Map<string, string[]>();
  for (const { time, follower, reason, cautions } of events) {
    const place = `${time.toFixed(2)} s${hasSeveralCars ? ` (car ${follower})` : ''}`;
    for (const { en } of reason ? [reason] : cautions) places.set(en, [...(places.get(en) ?? []), place]);
  }
  return [...places].map(([note, stops]) => wrapped(`${stops.join(', ')}: ${note}`));
}

export function describeRun(name: string, events: BrakeEvent[]): string {
  if (events.length === 0) return `${name}: no braking found`;
  const rows = events.flatMap((event) =>
    (differingBite(event) ? [false, true] : [false]).map((isBite) => ({ event, isBite })),
  );
  return [name, textTable(rows, STOP_COLUMNS), ...notesOn(events)].join('\n');
}

const INCIDENT_COLUMNS: TextColumn<BrakeEvent>[] = [
  { title: 'outcome', value: ({ outcome }) => OUTCOMES[outcome] },
  { title: 'onset\ns', value: ({ time }) => time, digits: 2 },
  { title: 'car', value: ({ follower }) => follower },
  { title: 'contact\ns', value: ({ contactTime }) => contactTime, digits: 2 },
  { title: 'impact\nkm/h', value: ({ impactSpeed }) => kmh(impactSpeed), digits: 1 },
  { title: 'gap\nmin m', value: ({ leastGap }) => leastGap, digits: 1 },
  { title: 'TTC\nmin s', value: leastTtc, digits: 1 },
  { title: 'verdict', value: verdictText },
  { title: 'log', value: ({ runName }) => runName },
];

/** Every contact and close call again, so that none scrolls away, and then the counts. */
export function describeTotals(events: BrakeEvent[], logCount: number): string {
  const count = (wanted: (event: BrakeEvent) => boolean): number => events.filter(wanted).length;
  const ended = (outcome: Outcome): number => count((event) => event.outcome === outcome);
  const incidents = incidentsAmong(events);
  const alarm = (total: number, noun: string): string =>
    total > 0 ? counted(total, noun).toUpperCase() : `no ${noun}`;
  const verdicts = textTable(['sure', 'unsure'] as const, [
    { title: '', value: (kind) => kind },
    ...JUDGED_VERDICTS.map((verdict) => ({
      title: verdict,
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
