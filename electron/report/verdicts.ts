import type { BrakeEvent } from '../contract/brake-event.ts';
import { VERDICTS } from '../contract/braking-columns.ts';
import type { Review } from '../contract/braking.ts';
import { formatNumber } from '../contract/format-number.ts';
import type { Verdict } from '../contract/judgment.ts';
import { differingBite, isUnsure } from '../contract/verdict-counts.ts';
import type { Wording } from '../contract/wording.ts';
import { markup, type Content, type Markup } from './markup.ts';
import type { Page } from './page.ts';

/** A hollow sign means unsure, and nothing else. */
const SIGNS: Record<Verdict, string> = {
  late: '▲△',
  'on-line': '●○',
  early: '▼▽',
  'not-closing': '■□',
  'not-judged': '××',
};

export const UNSURE: Wording = { en: 'unsure', ja: '不確か' };

export function verdictMark({ t }: Page, event: BrakeEvent): Markup {
  const [sign, hollow] = SIGNS[event.verdict];
  const words = [t(VERDICTS[event.verdict]), isUnsure(event) && t(UNSURE), event.excluded && t('excluded', '除外')];
  return markup`<span class="${event.verdict}${isUnsure(event) && ' unsure'}">${isUnsure(event) ? hollow : sign} ${words.filter(Boolean).join(t(', ', '・'))}</span>`;
}

export function phiInterval({ t }: Page, { phiLow, phiHigh }: BrakeEvent): Markup | null {
  if (phiLow === null || phiHigh === null) return null;
  const ends = [phiLow, phiHigh].map((end) => formatNumber(end, 2, { signed: true }));
  return markup`<small class="interval">${ends.join(t(' to ', ' 〜 '))}</small>`;
}

/** A line for under the verdict, where that at the bite is another. */
export function biteLine({ t }: Page, event: BrakeEvent): Content {
  const verdict = differingBite(event);
  if (verdict === null) return null;
  const phi = event.bitePhi !== null && ` ${formatNumber(event.bitePhi, 2, { signed: true })}`;
  return markup`<br><small>${t('bite:', '効き始め:')} ${t(VERDICTS[verdict])}${phi}</small>`;
}

/** Its run's warnings, but for those that it carries as cautions. */
export const otherWarnings = ({ runs }: Review, { runId, cautions }: BrakeEvent): Wording[] =>
  (runs.find(({ id }) => id === runId)?.warnings ?? []).filter(({ en }) => !cautions.some((own) => own.en === en));
