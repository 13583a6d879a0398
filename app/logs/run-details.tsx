import { Autocomplete, Button, Group, Modal, SimpleGrid, Stack, Text, Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { runDetailsSchema } from '../../electron/contract/run.ts';
import type { RunSummary } from '../../electron/contract/runs.ts';
import { ROAD_STATES } from '../../electron/contract/terms.ts';
import { Dropdown, Panel, PlainButton, SimulatedBadge, TextField } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { clockDuration } from './run-list.tsx';
import { useStrings } from './strings.ts';
import { useTypedDetails } from './use-typed-details.ts';

const roadStateSchema = runDetailsSchema.shape.roadState;

/** Saved only when it is left, as a code that the project does not have makes a new subject. */
function SubjectField({ code, onChoose }: { code: string; onChoose: (code: string) => void }): ReactNode {
  const t = useStrings();
  const subjects = useCall('ratings.sheet', {}).data?.subjects ?? [];
  const [text, setText] = useState(code);

  function choose(chosen: string): void {
    if (chosen !== code) onChoose(chosen);
  }

  return (
    <Autocomplete
      label={t('subject')}
      placeholder={t('subjectHint')}
      maxLength={200}
      limit={50}
      data={[...new Set(subjects.map((subject) => subject.code))]}
      value={text}
      onChange={setText}
      onOptionSubmit={choose}
      onBlur={() => choose(text.trim())}
    />
  );
}

function RemoveRun({ run }: { run: RunSummary }): ReactNode {
  const t = useStrings();
  const remove = useCommand('runs.remove');
  const [asking, setAsking] = useState(false);
  return (
    <>
      <PlainButton onClick={() => setAsking(true)}>{t('removeRun')}</PlainButton>
      <Modal
        opened={asking}
        title={t('removeTitle', { name: run.name })}
        withCloseButton={false}
        onClose={() => setAsking(false)}
      >
        <Text>{t('removeMeans')}</Text>
        <Group justify="flex-end" gap="xs" mt="md">
          <PlainButton data-autofocus onClick={() => setAsking(false)}>
            {t('cancel')}
          </PlainButton>
          <Button onClick={() => void remove.run({ id: run.id })}>{t('remove')}</Button>
        </Group>
      </Modal>
    </>
  );
}

export function RunDetails({ run, runs }: { run: RunSummary; runs: RunSummary[] }): ReactNode {
  const t = useStrings();
  const { typed, state, change, isReady } = useTypedDetails(run.id, run.name);
  if (!isReady) return null;
  const details = { ...run, ...typed };
  const suggesting = (field: 'vehicle' | 'condition'): ReactNode => (
    <Autocomplete
      label={t(field)}
      maxLength={200}
      limit={50}
      data={[...new Set(runs.map((other) => other[field]))].filter((value) => value !== '' && value !== details[field])}
      value={details[field]}
      onChange={(value) => change({ [field]: value })}
    />
  );
  const start =
    run.startTime === null
      ? t('noDate')
      : `${new Date(run.startTime * 1000).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
  return (
    <Panel
      grow
      title={t('details')}
      description={`${start} · ${clockDuration(run.duration)}`}
      actions={run.simulated && <SimulatedBadge />}
    >
      <Stack gap="sm" maw={640}>
        <TextField
          label={t('name')}
          maxLength={1000}
          error={details.name === '' && t('needsName')}
          value={details.name}
          onChange={(name) => change({ name })}
        />
        <SimpleGrid cols={2} spacing="sm">
          <SubjectField code={details.subjectCode ?? ''} onChoose={(subjectCode) => change({ subjectCode })} />
          {suggesting('vehicle')}
          {suggesting('condition')}
          <Dropdown
            label={t('roadState')}
            options={roadStateSchema.options}
            labelOf={(state) => t(ROAD_STATES[state])}
            value={details.roadState}
            onChange={(roadState) => change({ roadState })}
          />
        </SimpleGrid>
        <Textarea
          label={t('notes')}
          rows={8}
          maxLength={20_000}
          value={details.notes}
          onChange={(event) => change({ notes: event.currentTarget.value })}
        />
        <Group gap="xs">
          <Text size="sm" c={state === 'failed' ? 'var(--danger)' : 'dimmed'} role="status" mr="auto">
            {t(state)}
          </Text>
          <RemoveRun run={run} />
        </Group>
      </Stack>
    </Panel>
  );
}
