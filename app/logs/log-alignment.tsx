import { Button, Group, Select, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { offsetByClock, ownSpeedChannel } from '../../electron/contract/alignment.ts';
import type { LogInfo } from '../../electron/contract/log.ts';
import type { RunLog } from '../../electron/contract/run.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import type { SpeedMatch } from '../../electron/contract/viewer.ts';
import { NumberField, PlainButton, Warnings } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

interface LogAlignmentProps {
  first: RunLog;
  log: RunLog;
  info: LogInfo;
  inspection: Inspection;
  onChange: (log: RunLog) => void;
}

function MatchResult({ match, onUse }: { match: SpeedMatch; onUse: () => void }): ReactNode {
  const t = useStrings();
  const evidence = t('evidence', {
    offset: formatNumber(match.offset, 2),
    uncertainty: formatNumber(Math.max(match.uncertainty, 0.01), 2),
    correlation: formatNumber(match.correlation, 4),
    overlap: formatNumber(match.overlap, 0),
    runnerUp: formatNumber(match.runnerUp, 4),
  });
  return (
    <Group gap="sm" wrap="nowrap">
      <Button variant={match.sure ? 'filled' : 'default'} flex="none" onClick={onUse}>
        {t('useOffset')}
      </Button>
      {match.sure ? (
        <Text size="sm">{`${t('sure')} ${evidence}`}</Text>
      ) : (
        <Warnings warnings={[`${t('unsure')} ${evidence}`]} />
      )}
    </Group>
  );
}

function SpeedMatching({ first, log, inspection, onChange }: LogAlignmentProps): ReactNode {
  const t = useStrings();
  const { channels, mapping } = inspection;
  const { roles } = mapping.cars[0];
  const [fixed, setFixed] = useState(ownSpeedChannel(first.hash, channels, roles) ?? null);
  const [moving, setMoving] = useState(ownSpeedChannel(log.hash, channels, roles) ?? null);
  const unplaced = { hash: log.hash, dbcs: log.dbcs };
  const match = useCall(
    'viewer.matchSpeeds',
    fixed === null || moving === null
      ? null
      : { fixed: { log: first, channel: fixed }, moving: { log: unplaced, channel: moving } },
  );
  const namesIn = ({ hash }: RunLog): string[] =>
    channels.filter((channel) => channel.log === hash && !channel.isText).map(({ name }) => name);
  const isLeads = [roles.lead_speed, roles.lead_x, roles.lead_latitude].some((binding) => binding?.log === log.hash);
  return (
    <>
      <Group gap="sm">
        <Select
          w={280}
          label={t('fixedSpeed')}
          searchable
          limit={100}
          data={namesIn(first)}
          value={fixed}
          onChange={setFixed}
        />
        <Select
          w={280}
          label={t('movingSpeed')}
          searchable
          limit={100}
          data={namesIn(log)}
          value={moving}
          onChange={setMoving}
        />
      </Group>
      {isLeads && fixed === roles.own_speed?.channel && <Warnings warnings={[t('twoCars')]} />}
      <Loaded result={match}>
        {(found) => (
          <MatchResult match={found} onUse={() => onChange({ ...log, offset: found.offset, alignment: 'speed' })} />
        )}
      </Loaded>
    </>
  );
}

export function LogAlignment(props: LogAlignmentProps): ReactNode {
  const t = useStrings();
  const { log, info, inspection, onChange } = props;
  const [matching, setMatching] = useState(log.alignment === 'pending');
  const byClock = offsetByClock(inspection.logs[0], info);
  const isPending = log.alignment === 'pending';
  return (
    <Stack gap={6}>
      <Group gap="xs" align="flex-end">
        <NumberField
          {...{ label: t('beginsAt'), unit: 's', step: 0.1, digits: 3, w: 190, value: isPending ? null : log.offset }}
          onChange={(offset) => onChange({ ...log, offset, alignment: 'hand' })}
        />
        <PlainButton
          disabled={byClock === null}
          onClick={() => onChange({ ...log, offset: byClock ?? 0, alignment: 'clock' })}
        >
          {t('byClock')}
        </PlainButton>
        <PlainButton aria-expanded={matching} onClick={() => setMatching(!matching)}>
          {t('bySpeed')}
        </PlainButton>
        <Text size="sm" pb={6} c={isPending ? 'var(--warning)' : 'dimmed'} role="status">
          {t(log.alignment ?? 'hand')} {byClock === null && t('noCommonClock')}
        </Text>
      </Group>
      {matching && <SpeedMatching {...props} />}
    </Stack>
  );
}
