import {
  Autocomplete,
  Button,
  Group,
  Modal,
  NativeSelect,
  SimpleGrid,
  Stack,
  Text,
  Textarea,
  TextInput,
} from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { runDetailsSchema } from '../../electron/contract/run.ts';
import type { RunSummary } from '../../electron/contract/runs.ts';
import { Panel, SimulatedBadge } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useShell } from '../shell/index.ts';
import { clockDuration } from './run-list.tsx';
import { useStrings } from './strings.ts';
import { useSavedDetails } from './use-saved-details.ts';

const roadStateSchema = runDetailsSchema.shape.roadState;

/** A code that the project does not have makes a new subject. */
function SubjectField({ run }: { run: RunSummary }): ReactNode {
  const t = useStrings();
  const { project } = useShell();
  const subjects = useCall('ratings.sheet', {}).data?.subjects ?? [];
  const add = useCommand('subjects.add');
  const update = useCommand('runs.update');
  const [text, setText] = useState(run.subjectCode ?? '');

  async function choose(code: string): Promise<void> {
    if (code === (run.subjectCode ?? '')) return;
    const subjectId = code === '' ? null : await add.run({ projectId: project.id, code });
    if (subjectId !== undefined) await update.run({ id: run.id, details: { subjectId } });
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
      onOptionSubmit={(code) => void choose(code)}
      onBlur={() => void choose(text.trim())}
    />
  );
}

function RemoveRun({ run }: { run: RunSummary }): ReactNode {
  const t = useStrings();
  const remove = useCommand('runs.remove');
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button variant="default" onClick={() => setAsking(true)}>
        {t('removeRun')}
      </Button>
      <Modal
        opened={asking}
        title={t('removeTitle', { name: run.name })}
        withCloseButton={false}
        onClose={() => setAsking(false)}
      >
        <Text>{t('removeMeans')}</Text>
        <Group justify="flex-end" gap="xs" mt="md">
          <Button variant="default" data-autofocus onClick={() => setAsking(false)}>
            {t('cancel')}
          </Button>
          <Button onClick={() => void remove.run({ id: run.id })}>{t('remove')}</Button>
        </Group>
      </Modal>
    </>
  );
}

export function RunDetails({ run, runs }: { run: RunSummary; runs: RunSummary[] }): ReactNode {
  const t = useStrings();
  const { typed, state, change, save } = useSavedDetails(run.id);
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
        <TextInput
          label={t('name')}
          maxLength={1000}
          error={details.name === '' && t('needsName')}
          value={details.name}
          onChange={(event) => change({ name: event.currentTarget.value })}
        />
        <SimpleGrid cols={2} spacing="sm">
          <SubjectField run={run} />
          {suggesting('vehicle')}
          {suggesting('condition')}
          <NativeSelect
            label={t('roadState')}
            data={roadStateSchema.options.map((value) => ({ value, label: t(value) }))}
            value={details.roadState}
            onChange={(event) => change({ roadState: roadStateSchema.parse(event.currentTarget.value) })}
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
          {state === 'failed' && <Button onClick={() => void save()}>{t('saveAgain')}</Button>}
          <RemoveRun run={run} />
        </Group>
      </Stack>
    </Panel>
  );
}
