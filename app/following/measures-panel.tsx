import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { INTERVAL_MEASURES, REACTION_COLUMNS, TRIAL_COLUMNS } from '../../electron/contract/following-columns.ts';
import type { FollowerResult, FollowingTrial, HardBraking, Interval } from '../../electron/contract/following.ts';
import type { Range } from '../charts/index.ts';
import { OptionalNumberField, Panel, PlainButton, Stat, StatRow, TablePanel, useColumns } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

/** The replay is put this long before the lead brakes, in s. */
const LEAD_IN = 2;

interface MeasuresPanelProps {
  trial: FollowingTrial;
  follower: FollowerResult;
  duration: number;
  /** What the plots show, where they are zoomed. */
  range: Range | null;
  onSeek: (time: number) => void;
}

const idOf = ({ time }: HardBraking): string => String(time);

export function MeasuresPanel({
  trial: { runId, interval },
  follower,
  duration,
  range,
  onSeek,
}: MeasuresPanelProps): ReactNode {
  const t = useStrings();
  const save = useCommand('following.saveInterval');
  const change = (changed: Partial<Interval>): void => void save.run({ runId, ...interval, ...changed });
  const edge = (name: keyof Interval, min: number, max: number): ReactNode => (
    <OptionalNumberField
      {...{
        label: t(name),
        placeholder: t(`${name}Edge`),
        hideLabel: true,
        unit: 's',
        digits: 1,
        w: 84,
        min,
        max,
        value: interval[name],
      }}
      onChange={(value) => change({ [name]: value })}
    />
  );
  const measures = useColumns(TRIAL_COLUMNS);
  const { follower: car, ...reactions } = useColumns(REACTION_COLUMNS);
  return (
    <>
      <Panel
        title={t('measures')}
        actions={
          <Group gap={6} wrap="nowrap" align="flex-start">
            {edge('from', 0, interval.to ?? duration)}
            {edge('to', interval.from ?? 0, duration)}
            <PlainButton onClick={() => change({ from: range?.[0] ?? null, to: range?.[1] ?? null })}>
              {t(range ? 'useZoom' : 'wholeRun')}
            </PlainButton>
          </Group>
        }
      >
        <StatRow minWidth={88}>
          {INTERVAL_MEASURES.map((name) => (
            <Stat key={name} {...measures[name]} value={follower[name]} />
          ))}
        </StatRow>
      </Panel>
      <TablePanel
        room={{ flex: '1 1 0', mih: 140 }}
        title={t('hardBrakings')}
        rows={follower.hardBraking.map((braking) => ({ ...braking, runId, follower: follower.follower }))}
        columns={Object.values(reactions)}
        rowId={idOf}
        filterable={false}
        empty={t('noHardBraking')}
        onSelect={(_, row) => onSeek(row.time - LEAD_IN)}
      />
    </>
  );
}
