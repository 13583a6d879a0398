import type { BrakeEvent } from '../../contract/brake-event.ts';
import type { Review } from '../../contract/braking.ts';
import type { Verdict } from '../../contract/judgment.ts';
import type { Wording } from '../../contract/wording.ts';
import { markup, type Markup } from './markup.ts';
import type { Page } from './page.ts';

export const VERDICTS: Record<Verdict, Wording & { sign: string }> = {
  late: { en: 'Late', ja: '遅い', sign: '▲' },
  'on-line': { en: 'On the line', ja: '判定線上', sign: '●' },
  early: { en: 'Early', ja: '早い', sign: '▼' },
  'not-closing': { en: 'Not closing', ja: '接近なし', sign: '□' },
  'not-judged': { en: 'Not judged', ja: '判定なし', sign: '×' },
};

export const isInDoubt = ({ cautions }: BrakeEvent): boolean => cautions.length > 0;

export function verdictMark({ t, say }: Page, event: BrakeEvent): Markup {
  const { verdict, excluded } = event;
  const doubt = isInDoubt(event) && ' (?)';
  const exclusion = excluded && t(', excluded', '・除外');
  return markup`<span class="${verdict}">${VERDICTS[verdict].sign} ${say(VERDICTS[verdict])}${doubt}${exclusion}</span>`;
}

/** All that must be read with its verdict. */
export const doubtsOf = ({ reason, cautions }: BrakeEvent): Wording[] => [...(reason ? [reason] : []), ...cautions];

/** Its run's warnings, but for those that it carries as cautions. */
export const otherWarnings = ({ runs }: Review, { runId, cautions }: BrakeEvent): Wording[] =>
  (runs.find(({ id }) => id === runId)?.warnings ?? []).filter(({ en }) => !cautions.some((own) => own.en === en));
