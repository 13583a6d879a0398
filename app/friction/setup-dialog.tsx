import { Button, Fieldset, Group, Modal, NativeSelect, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { IconPencil } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { TYRES, type Cell, type LoadCells } from '../../electron/contract/friction-model.ts';
import type { TrailerSetup } from '../../electron/contract/friction-records.ts';
import type { TrailerRun } from '../../electron/contract/friction-results.ts';
import { runDetailsSchema } from '../../electron/contract/run.ts';
import { NumberField, Warnings } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { kPa } from './stretch-columns.ts';
import { useStrings } from './strings.ts';

const roadStateSchema = runDetailsSchema.shape.roadState;
const CELL_FIELDS = [
  ['force', 'zero', 'forceZero'],
  ['force', 'gain', 'forceGain'],
  ['load', 'zero', 'loadZero'],
  ['load', 'gain', 'loadGain'],
] as const;

interface SetupProps {
  run: TrailerRun;
  runs: TrailerRun[];
}

function CellFields({ cells, onChange }: { cells: LoadCells; onChange: (cells: LoadCells) => void }): ReactNode {
  const t = useStrings();
  const change = (kind: keyof LoadCells, tyre: number, part: Partial<Cell>): void => {
    const next = structuredClone(cells);
    next[kind][tyre] = { ...next[kind][tyre], ...part };
    onChange(next);
  };
  return (
    <SimpleGrid cols={4} spacing="xs">
      {TYRES.flatMap((slip, tyre) =>
        CELL_FIELDS.map(([kind, part, label]) => (
          <NumberField
            key={`${slip} ${label}`}
            label={`${t(label)}, ${slip} %`}
            min={-1e9}
            max={1e9}
            step={part === 'gain' ? 0.01 : 1}
            value={cells[kind][tyre][part]}
            onChange={(value) => change(kind, tyre, { [part]: value })}
          />
        )),
      )}
    </SimpleGrid>
  );
}

function SetupForm({ run, runs, onDone }: SetupProps & { onDone: () => void }): ReactNode {
  const t = useStrings();
  const [setup, setSetup] = useState(run.setup);
  const [roadState, setRoadState] = useState(run.roadState);
  const saveSetup = useCommand('friction.saveSetup');
  const updateRun = useCommand('runs.update');
  const change = (part: Partial<TrailerSetup>): void => setSetup({ ...setup, ...part });
  const hasZeroGain = [...setup.cells.force, ...setup.cells.load].some(({ gain }) => gain === 0);
  const others = runs.filter((other) => other !== run);

  async function save(): Promise<void> {
    if ((await saveSetup.run({ runId: run.runId, setup })) === undefined) return;
    if ((await updateRun.run({ id: run.runId, details: { roadState } })) !== undefined) onDone();
  }

  return (
    <Stack gap="sm">
      <SimpleGrid cols={4} spacing="xs">
        <NativeSelect
          data-autofocus
          label={t('roadState')}
          data={roadStateSchema.options.map((value) => ({ value, label: t(value) }))}
          value={roadState}
          onChange={(event) => setRoadState(roadStateSchema.parse(event.currentTarget.value))}
        />
        <TextInput
          type="date"
          max="9999-12-31"
          label={t('date')}
          defaultValue={run.date ?? ''}
          onChange={(event) => change({ date: event.currentTarget.value || null })}
        />
        <NumberField
          label={t('temperature')}
          unit="°C"
          min={-60}
          max={100}
          value={setup.temperature}
          onChange={(temperature) => change({ temperature })}
          onClear={() => change({ temperature: null })}
        />
        <NumberField
          label={t('pressure')}
          unit="kPa"
          min={10}
          max={2000}
          value={kPa(setup.pressure)}
          onChange={(value) => change({ pressure: value * 1000 })}
          onClear={() => change({ pressure: null })}
        />
      </SimpleGrid>
      <TextInput
        label={t('tyre')}
        maxLength={200}
        value={setup.tyre}
        onChange={(event) => change({ tyre: event.currentTarget.value })}
      />
      <Fieldset legend={t('cells')} p="xs">
        <Text size="xs" c="dimmed" mb={6}>
          {t('cellsMean')}
        </Text>
        <CellFields cells={setup.cells} onChange={(cells) => change({ cells })} />
      </Fieldset>
      <Warnings warnings={hasZeroGain ? [t('gainNotZero')] : []} />
      <Group gap="xs" align="flex-end">
        {others.length > 0 && (
          <NativeSelect
            label={t('copyCells')}
            maw={260}
            value=""
            data={[
              { value: '', label: t('anotherRun') },
              ...others.map(({ runId, name }) => ({ value: runId, label: name })),
            ]}
            onChange={({ currentTarget }) =>
              change({ cells: others.find(({ runId }) => runId === currentTarget.value)?.setup.cells ?? setup.cells })
            }
          />
        )}
        <Button variant="default" ml="auto" onClick={onDone}>
          {t('cancel')}
        </Button>
        <Button disabled={hasZeroGain} loading={saveSetup.busy} onClick={() => void save()}>
          {t('save')}
        </Button>
      </Group>
    </Stack>
  );
}

export function SetupButton({ run, runs }: SetupProps): ReactNode {
  const t = useStrings();
  const [opened, setOpened] = useState(false);
  const close = (): void => setOpened(false);
  return (
    <>
      <Button variant="default" leftSection={<IconPencil size={15} aria-hidden />} onClick={() => setOpened(true)}>
        {t('setup')}
      </Button>
      <Modal
        opened={opened}
        onClose={close}
        size={680}
        closeOnClickOutside={false}
        title={t('setupOf', { name: run.name })}
        closeButtonProps={{ 'aria-label': t('close') }}
      >
        <SetupForm run={run} runs={runs} onDone={close} />
      </Modal>
    </>
  );
}
