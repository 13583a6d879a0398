import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { refOf, type BrakeEvent } from '../../electron/contract/brake-event.ts';
import { frictionJoinSchema, type FrictionJoin } from '../../electron/contract/friction-records.ts';
import type { EventFriction as Friction } from '../../electron/contract/friction-results.ts';
import { Dropdown, OptionalNumberField, PlainButton, PopoverButton, Warnings } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { useStrings } from './strings.ts';

const JOINS = frictionJoinSchema.shape.by.unwrap().options;
const asPercent = (share: number | null): string =>
  share === null ? formatNumber(null) : `${formatNumber(share * 100, 0)} %`;

function JoinEditor({ runId, friction }: { runId: string; friction: Friction }): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const { join, road, reason } = friction;
  const runs = useCall('friction.measured', {}).data ?? [];
  const save = useCommand('friction.saveJoin');
  const change = (part: Partial<FrictionJoin>): void => void save.run({ runId, join: { ...join, ...part } });
  const source = road?.source;
  const isGone = join.trailerRunId !== null && !runs.some((run) => run.runId === join.trailerRunId);
  return (
    <Stack gap="xs">
      <Text size="xs" c={reason ? undefined : 'dimmed'}>
        {reason ? t(reason) : t('sharesMean')}
      </Text>
      <Dropdown label={t('joinBy')} options={JOINS} labelOf={t} value={join.by} onChange={(by) => change({ by })} />
      <NativeSelect
        label={t('trailerRun')}
        data={[
          { value: '', label: t(join.by === 'value' ? 'typedValue' : 'bestRun') },
          ...runs.map((run) => ({ value: run.runId, label: `${run.name} (μ ${formatNumber(run.medianMu, 2)})` })),
          ...(isGone ? [{ value: join.trailerRunId ?? '', label: formatNumber(null) }] : []),
        ]}
        value={join.trailerRunId ?? ''}
        onChange={(event) => change({ trailerRunId: event.currentTarget.value || null })}
      />
      {join.by === 'value' && join.trailerRunId === null && (
        <OptionalNumberField
          label={t('peakMu')}
          min={0.01}
          max={2}
          step={0.05}
          value={join.mu}
          onChange={(mu) => change({ mu })}
        />
      )}
      {source && (
        <>
          <Text size="xs">
            {[
              source.name,
              source.date,
              road.stretchStart !== null && `${formatNumber(road.stretchStart, 0)} m`,
              source.simulated && t('simulated'),
            ]
              .filter(Boolean)
              .join(' · ')}
          </Text>
          <PlainButton onClick={() => goTo('friction', { runId: source.runId })}>{t('showStretches')}</PlainButton>
        </>
      )}
    </Stack>
  );
}

/** One line on the road under a stop, and under it any warning. */
export function EventFriction({ event }: { event: BrakeEvent }): ReactNode {
  const t = useStrings();
  const { data, failure } = useCall('friction.atEvent', refOf(event));
  const road = data?.road;
  return (
    <Stack gap={4} flex="none" role="group" aria-label={t('roadFriction')}>
      <Group gap="xs" wrap="nowrap" justify="space-between" mih={22}>
        {data && (
          <>
            <Text size="xs" c={road ? undefined : 'dimmed'} title={road ? t('sharesMean') : undefined}>
              {road ? (
                <>
                  <b>{t('roadMu', { mu: formatNumber(road.mu, 2) })}</b> ·{' '}
                  {t('shares', { used: asPercent(data.usedShare) })}
                  {data.expertShare !== null &&
                    ` · ${t('needsShares', { expert: asPercent(data.expertShare), assist: asPercent(data.assistShare) })}`}
                </>
              ) : (
                t('notKnown')
              )}
            </Text>
            <PopoverButton label={`${t(road?.by ?? 'source')}…`} title={t('sourceOfMu')} width={340}>
              <JoinEditor runId={event.runId} friction={data} />
            </PopoverButton>
          </>
        )}
      </Group>
      <Warnings warnings={failure ? [failure.wording] : (data?.warnings ?? [])} limit={2} />
    </Stack>
  );
}
