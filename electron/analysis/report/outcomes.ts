// How stops ended: contacts and close calls stand out wherever a stop is named, whatever its verdict.
import type { BrakeEvent, Outcome } from '../../contract/brake-event.ts';
import { formatNumber } from '../../contract/format-number.ts';
import { kmh } from '../../contract/units.ts';
import { incidentsAmong } from '../../contract/verdict-counts.ts';
import type { Wording } from '../../contract/wording.ts';
import { CLOSE_CALL } from '../../models/braking/outcome.ts';
import { markup, type Content } from './markup.ts';
import { explanation, subheading, type Page } from './page.ts';
import { numberColumn, table } from './table.ts';
import { verdictMark } from './verdicts.ts';

export const INCIDENTS = ['contact', 'close-call'] as const;

export const OUTCOMES: Record<Outcome, Wording> = {
  contact: { en: 'Contact', ja: '接触' },
  'close-call': { en: 'Close call', ja: 'ニアミス' },
  clear: { en: 'Clear', ja: '異常なし' },
  unknown: { en: 'Unknown', ja: '不明' },
};

export const isIncident = ({ outcome }: BrakeEvent): boolean => INCIDENTS.some((incident) => incident === outcome);

export function outcomeMark({ say }: Page, event: BrakeEvent): Content {
  const name = say(OUTCOMES[event.outcome]);
  return isIncident(event) ? markup`<b class="incident ${event.outcome}">${name}</b>` : markup`<small>${name}</small>`;
}

/** A line for under the outcome: how hard a contact was, or how near a close call came. */
export function incidentLine({ t }: Page, { outcome, impactSpeed, leastGap }: BrakeEvent): Content {
  const [speed, gap] = [formatNumber(kmh(impactSpeed), 1), formatNumber(leastGap, 1)];
  if (outcome === 'contact') return markup`<br><small>${t(`at ${speed} km/h`, `${speed} km/h`)}</small>`;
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
        { title: t('Outcome', '結果'), value: (event) => outcomeMark(page, event) },
        { title: t('Run', '走行'), value: ({ runId }) => page.runLabel(runId), free: true },
        new Set(review.events.map(({ follower }) => follower)).size > 1 &&
          numberColumn(t('Car', '車両'), '', 0, ({ follower }) => follower),
        numberColumn(t('Onset', '開始時刻'), 's', 2, ({ time }) => time),
        hasContact && numberColumn(t('Contact', '接触時刻'), 's', 2, ({ contactTime }) => contactTime),
        hasContact && numberColumn(t('Impact', '衝突速度'), 'km/h', 1, ({ impactSpeed }) => kmh(impactSpeed)),
        numberColumn(t('Min gap', '最小車間'), 'm', 1, ({ leastGap }) => leastGap),
        numberColumn(t('Min TTC', '最小 TTC'), 's', 1, ({ minTtc }) => minTtc),
        { title: t('Timing', 'タイミング'), value: (event) => verdictMark(page, event) },
      ],
      { faded: ({ excluded }) => excluded },
    ),
  ];
}
