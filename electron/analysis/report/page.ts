import type { Wording } from '../../contract/wording.ts';
import type { Job } from '../job.ts';
import { markup, type Content, type Markup } from './markup.ts';
import type { Results } from './results.ts';

/** What a section of the report is written from. */
export interface Page extends Results {
  job: Job;
  t: (en: string, ja: string) => string;
  say: (wording: Wording) => string;
  /** A run's number in this report, its name, and whether it is simulated. */
  runLabel: (runId: string) => string;
  runNumber: (runId: string) => number | null;
}

export interface Section {
  id: string;
  title: string;
  body: Content;
}

export const subheading = (title: string): Markup => markup`<h3>${title}</h3>`;

/** It stays on one page with what it explains. */
export const explanation = (text: string): Markup => markup`<p class="explanation">${text}</p>`;

export const noteList = (notes: string[]): Content =>
  notes.length > 0 && markup`<ul class="notes">${[...new Set(notes)].map((note) => markup`<li>${note}</li>`)}</ul>`;

export const markSimulated = ({ t }: Pick<Page, 't'>, text: string, simulated: boolean): string =>
  simulated ? t(`${text} (simulated)`, `${text}（模擬）`) : text;

export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups];
}
