import type { BrakeEvent } from '../../contract/brake-event.ts';
import type { Review } from '../../contract/braking.ts';
import { formatNumber } from '../../contract/format-number.ts';
import type { Verdict } from '../../contract/judgment.ts';
import { differingBite, isUnsure } from '../../contract/verdict-counts.ts';
import type { Wording } from '../../contract/wording.ts';
import { markup, type Content, type Markup } from './markup.ts';
import type { Page } from './page.ts';

/** A hollow sign means unsure, and nothing else. */
export const VERDICTS: Record<Verdict, Wording & { sign: string; hollow: string }> = {
  late: { en: 'Late', ja: '遅い', sign: '▲', hollow: '△' },
  'on-line': { en: 'On the line', ja: '判定線上', sign: '●', hollow: '○' },
  early: { en: 'Early', ja: '早い', sign: '▼', hollow: '▽' },
  'not-closing': { en: 'Not closing', ja: '接近なし', sign: '■', hollow: '□' },
  'not-judged': { en: 'Not judged', ja: '判定なし', sign: '×', hollow: '×' },
};

export const UNSURE: Wording = { en: 'unsure', ja: '不確か' };

export function verdictMark({ t, say }: Page, event: BrakeEvent): Markup {
  const { sign, hollow, ...name } = VERDICTS[event.verdict];
  const words = [say(name), isUnsure(event) && say(UNSURE), event.excluded && t('excluded', '除外')];
  return markup`<span class="${event.verdict}${isUnsure(event) && ' unsure'}">${isUnsure(event) ? hollow : sign} ${words.filter(Boolean).join(t(', ', '・'))}</span>`;
}

export function phiInterval({ t }: Page, { phiLow, phiHigh }: BrakeEvent): Markup | null {
  if (phiLow === null || phiHigh === null) return null;
  const ends = [phiLow, phiHigh].map((end) => formatNumber(end, 2, { signed: true }));
  return markup`<small class="interval">${ends.join(t(' to ', ' 〜 '))}</small>`;
}

/** A line for under the verdict, where that at the bite is another. */
export function biteLine({ t, say }: Page, event: BrakeEvent): Content {
  const verdict = differingBite(event);
  if (verdict === null) return null;
  const phi = event.bitePhi !== null && ` ${formatNumber(event.bitePhi, 2, { signed: true })}`;
  return markup`<br><small>${t('bite:', '効き始め:')} ${say(VERDICTS[verdict])}${phi}</small>`;
}

/** All that must be read with its verdict. */
export const doubtsOf = ({ reason, cautions }: BrakeEvent): Wording[] => [...(reason ? [reason] : []), ...cautions];

/** Its run's warnings, but for those that it carries as cautions. */
export const otherWarnings = ({ runs }: Review, { runId, cautions }: BrakeEvent): Wording[] =>
  (runs.find(({ id }) => id === runId)?.warnings ?? []).filter(({ en }) => !cautions.some((own) => own.en === en));
