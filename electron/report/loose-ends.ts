// What people entered about a stop that is no longer found. It is kept, and must not pass unnoticed.
import type { RatingRow } from '../contract/rating-results.ts';
import type { Wording } from '../contract/wording.ts';
import type { ChosenRuns } from './chosen-runs.ts';

export function linkState({ link, event }: RatingRow): 'linked' | 'needs-link' | 'unlinked' {
  if (event) return 'linked';
  return link ? 'needs-link' : 'unlinked';
}

/** One message for each rating that needs a link, and for each exclusion that applies to no stop. */
export function looseEnds({ ratings, review }: ChosenRuns): Wording[] {
  const names = new Map(review.runs.map(({ id, name }) => [id, name]));
  const links = ratings.flatMap(({ subjectCode, trial, link, event }) => {
    if (!link || event) return [];
    const [name, time] = [names.get(link.runId), link.time.toFixed(2)];
    return {
      en: `Trial ${trial} of ${subjectCode} needs a link: its stop, at ${time} s in ${name ?? `a removed run (${link.runId})`}, is no longer found.`,
      ja: `${subjectCode} の試行 ${trial} は再リンクが必要です。${name ?? `削除された走行（${link.runId}）`} の ${time} 秒のブレーキが見つかりません。`,
    };
  });
  const exclusions = review.runs.flatMap(({ name, looseEdits }) =>
    looseEdits.map(({ at }) => ({
      en: `The exclusion at ${at.time.toFixed(2)} s in ${name} (car ${at.follower}) applies to no stop: its stop is no longer found.`,
      ja: `${name}（車両 ${at.follower}）の ${at.time.toFixed(2)} 秒の除外は、該当するブレーキが見つからないため適用されていません。`,
    })),
  );
  return [...links, ...exclusions];
}
