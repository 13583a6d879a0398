import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { optionsOf } from '../../electron/contract/questionnaire.ts';
import type { QuestionCounts, RatingResults, RatingRow } from '../../electron/contract/rating-results.ts';
import { isUnsure } from '../../electron/contract/verdict-counts.ts';
import { BarCounts, Distribution, Plot, type Axis } from '../charts/index.ts';
import { Panel } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useResultStrings } from './result-strings.ts';
import { formatDeltaC } from './use-describe.ts';

const CHART_PX = 250;
/** How far trials with one choice are spread about its row, in rows, so that they do not hide each other. */
const SPREAD = 0.56;
const GOLDEN_RATIO = 1.618034;
/** Fewer pairs than this say little, whatever their correlation. */
const FEW_PAIRS = 10;

export type Grouping = 'both' | 'deltaC' | 'condition';
type Results = RatingResults['questions'][number];

function regrouped(
  { groups }: QuestionCounts,
  grouping: Grouping,
  unnamed: string,
): { name: string; ranks: number[]; counts: number[] }[] {
  const byName = new Map<string, { ranks: number[]; counts: number[] }>();
  for (const { deltaC, condition, ranks, counts } of groups) {
    const parts = [
      grouping !== 'condition' && deltaC !== null && `${formatDeltaC(deltaC)} dB`,
      grouping !== 'deltaC' && condition,
    ];
    const name = parts.filter(Boolean).join(' · ') || unnamed;
    const earlier = byName.get(name);
    byName.set(name, {
      ranks: [...(earlier?.ranks ?? []), ...ranks],
      counts: counts.map((count, place) => count + (earlier?.counts[place] ?? 0)),
    });
  }
  return [...byName].map(([name, group]) => ({ name, ...group }));
}

function Counts({ results, grouping }: { results: Results; grouping: Grouping }): ReactNode {
  const t = useResultStrings();
  const { question, options } = results;
  const groups = regrouped(results, grouping, t('notGiven'));
  const title = t(results.title);
  if (question.type === 'number') {
    const y = { label: t('answer'), unit: question.unit };
    return (
      <Distribution
        title={title}
        height={CHART_PX}
        y={y}
        groups={groups.map(({ name, ranks }) => ({ name, values: ranks }))}
      />
    );
  }
  const series = groups.map(({ name, ranks, counts }) => ({ name: `${name} (n = ${ranks.length})`, counts }));
  return <BarCounts title={title} height={CHART_PX} categories={options.map(t)} series={series} yLabel={t('trials')} />;
}

interface ScatterProps {
  results: Results;
  measure: 'phi' | 'peakDeceleration';
  rows: ReadonlyMap<string, RatingRow>;
  selected: string | null;
  onSelect: (id: string) => void;
}

const hasUnsureStop = (row: RatingRow | undefined): boolean => Boolean(row?.event && isUnsure(row.event));

function Scatter({ results, measure, rows, selected, onSelect }: ScatterProps): ReactNode {
  const t = useResultStrings();
  const { question, options } = results;
  const { points, rho, n, subjects } = results[measure];
  const y: Axis = { label: t(question.text), unit: question.type === 'number' ? question.unit : undefined };
  if (options.length > 0) y.domain = [0.5, optionsOf(question).length + 0.5];
  if (question.type === 'choice') y.ticks = options.map((label, place) => ({ value: place + 1, label: t(label) }));

  const drawn = points.map(({ ratingId: id, measured, rank }, place) => ({
    id,
    x: measured,
    y: question.type === 'choice' ? rank + SPREAD * (((place * GOLDEN_RATIO) % 1) - 0.5) : rank,
    label: `${rows.get(id)?.subjectCode} · ${rows.get(id)?.trial}`,
    hollow: hasUnsureStop(rows.get(id)),
  }));
  let note = t('correlation', { rho: formatNumber(rho, 2, { signed: true }), n, subjects });
  if (rho === null) note = n === 0 ? t('noneLinked') : t('noCorrelation', { n });
  else if (n < FEW_PAIRS) note += ` ${t('fewPairs')}`;
  return (
    <div>
      <Plot
        title={t(measure === 'phi' ? 'againstPhi' : 'againstPeak')}
        height={CHART_PX - 18}
        x={measure === 'phi' ? { label: t('measuredPhi'), unit: 'dB' } : { label: t('peak'), unit: 'm/s²' }}
        y={y}
        series={[{ kind: 'points', name: t('trials'), points: drawn, size: 3, legend: false }]}
        selected={selected ?? undefined}
        onPointClick={onSelect}
      />
      <Text size="xs" ta="right">
        {note}
      </Text>
    </div>
  );
}

export function QuestionResults({
  grouping,
  ...scatter
}: Omit<ScatterProps, 'measure'> & { grouping: Grouping }): ReactNode {
  const t = useResultStrings();

  return (
    <Panel aria-label={t(scatter.results.title)}>
      <div className="question-results">
        <Counts results={scatter.results} grouping={grouping} />
        <Scatter {...scatter} measure="phi" />
        <Scatter {...scatter} measure="peakDeceleration" />
      </div>
    </Panel>
  );
}
