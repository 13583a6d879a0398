// How stops ended: contacts and close calls stand out wherever a stop is named, whatever its verdict.
import type { BrakeEvent } from '../contract/brake-event.ts';
import { OUTCOMES, STOP_COLUMNS } from '../contract/braking-columns.ts';
import { shownColumns } from '../contract/columns.ts';
import { formatNumber } from '../contract/format-number.ts';
import { kmh } from '../contract/units.ts';
import { hasSeveralCars, INCIDENTS, incidentsAmong, isIncident } from '../contract/verdict-counts.ts';
import { CLOSE_CALL } from '../models/braking/outcome.ts';
import { markup, type Content } from './markup.ts';
import { explanation, runColumn, subheading, type Page } from './page.ts';
import { table } from './table.ts';
import { verdictMark } from './verdicts.ts';

export function outcomeMark({ t }: Page, event: BrakeEvent): Content {
  const name = t(OUTCOMES[event.outcome]);
  return isIncident(event.outcome)
    ? markup`<b class="incident ${event.outcome}">${name}</b>`
    : markup`<small>${name}</small>`;
}

/** A line for under the outcome: how hard a contact was, or how near a close call came. */
export function incidentLine({ t }: Page, { outcome, impactSpeed, leastGap }: BrakeEvent): Content {
  const [speed, gap] = [formatNumber(kmh(impactSpeed), 1), formatNumber(leastGap, 1)];
  if (outcome === 'contact') return markup`<br><small>${t(`at ${speed} km/h`, `接近 ${speed} km/h`)}</small>`;
  return outcome === 'close-call' && markup`<br><small>${t(`min ${gap} m`, `最小 ${gap} m`)}</small>`;
}

/** As "contacts: 1, close calls: 2". Empty where there is neither. */
export function incidentCounts({ t }: Page, events: BrakeEvent[]): string {
  const names = { contact: t('contacts', '接触'), 'close-call': t('close calls', 'ニアミス') };
  return INCIDENTS.flatMap((incident) => {
    const count = events.filter(({ outcome }) => outcome === incident).length;
    return count > 0 ? t(`${names[incident]}: ${count}`, `${names[incident]} ${count} 件`) : [];
  }).join(t(', ', '、'));
}

export function incidentsTable(page: Page): Content {
  const { t, review } = page;
  const incidents = incidentsAmong(review.events);
  if (incidents.length === 0) return null;
  const c = shownColumns(STOP_COLUMNS, t);
  const hasContact = incidents[0].outcome === 'contact';
  const { ttc, gap, speed } = CLOSE_CALL;
  return [
    subheading(t('Contacts and close calls', '接触とニアミス')),
    explanation(
      t(
        `Contact is a measured gap that reaches 0, and impact the closing speed then. A close call is a TTC under ${ttc} s, or a gap under ${gap} m at more than ${speed} m/s. Stops that are not judged are listed too.`,
        `接触は計測した車間距離が 0 に達したもので、衝突速度はそのときの接近速度です。ニアミスは TTC が ${ttc} 秒未満、または ${speed} m/s を超える速度で車間距離が ${gap} m 未満になったものです。判定のないブレーキも含みます。`,
      ),
    ),
    table(
      incidents,
      [
        { ...c.outcome, value: (event) => outcomeMark(page, event) },
        runColumn(page),
        hasSeveralCars(review.events) && c.follower,
        c.time,
        ...(hasContact ? [c.contactTime, c.impactSpeed] : []),
        c.leastGap,
        c.minTtc,
        { ...c.verdict, value: (event) => verdictMark(page, event) },
      ],
      { faded: ({ excluded }) => excluded },
    ),
  ];
}
