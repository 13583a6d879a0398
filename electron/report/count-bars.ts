import { markup, type Markup } from './markup.ts';
import { figure, FIGURE_WIDTH } from './plot.ts';
import { COLORS } from './style.ts';

const ROW = 17;
const LABEL_WIDTH = 240;
const COUNT_WIDTH = 40;
/** In half-width characters. */
const LONGEST_LABEL = 38;

function shortened(label: string): string {
  let used = 0;
  const kept = [...label].filter((letter) => (used += letter > '\u2e7f' ? 2 : 1) <= LONGEST_LABEL).join('');
  return kept === label ? label : `${kept}…`;
}

/** A figure for each group, with a labelled bar for each answer. All share one scale. */
export function countBars(options: string[], groups: { name: string; counts: number[] }[]): Markup {
  const most = Math.max(1, ...groups.flatMap(({ counts }) => counts));
  const pixels = (count: number): number => (count / most) * (FIGURE_WIDTH - LABEL_WIDTH - COUNT_WIDTH);
  const figures = groups.map(({ name, counts }) =>
    figure(
      name,
      [],
      options.length * ROW,
      counts.map((count, index) => {
        const top = index * ROW;
        return markup`<text x="${LABEL_WIDTH - 8}" y="${top + 12}" text-anchor="end">${shortened(options[index])}</text><rect x="${LABEL_WIDTH}" y="${top + 2}" width="${Math.max(pixels(count), 1).toFixed(1)}" height="${ROW - 4}" fill="${COLORS.blue}"/><text x="${(LABEL_WIDTH + pixels(count) + 6).toFixed(1)}" y="${top + 12}">${count}</text>`;
      }),
    ),
  );
  return markup`<div class="bars">${figures}</div>`;
}
