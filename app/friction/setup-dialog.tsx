import { Button, Fieldset, Group, Modal, NativeSelect, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { IconPencil } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { TYRES, type Cell, type LoadCells } from '../../electron/contract/friction-model.ts';
import type { TrailerSetup } from '../../electron/contract/friction-records.ts';
import type { TrailerRun } from '../../electron/contract/friction-results.ts';
import { runDetailsSchema } from '../../electron/contract/run.ts';
import {
  Dropdown,
  Note,
  NumberField,
  OptionalNumberField,
  PlainButton,
  TextField,
  Warnings,
} from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { PRESSURE_FIELD } from './stretch-columns.ts';
import { useStrings } from './strings.ts';

const STATES = runDetailsSchema.shape.roadState.options;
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
        <Dropdown
          data-autofocus
          label={t('roadState')}
          options={STATES}
          labelOf={t}
          value={roadState}
          onChange={setRoadState}
        />
        <TextInput
          type="date"
          max="9999-12-31"
          label={t('date')}
          defaultValue={run.date ?? ''}
          onChange={(event) => change({ date: event.currentTarget.value || null })}
        />
        <OptionalNumberField
          label={t('temperature')}
          unit="°C"
          min={-60}
          max={100}
          value={setup.temperature}
          onChange={(temperature) => change({ temperature })}
        />
        <OptionalNumberField {...PRESSURE_FIELD} value={setup.pressure} onChange={(pressure) => change({ pressure })} />
      </SimpleGrid>
      <TextField label={t('tyre')} value={setup.tyre} onChange={(text) => change({ tyre: text })} />
      <Fieldset legend={t('cells')} p="xs">
        <Note mb={6}>{t('cellsMean')}</Note>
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
        <PlainButton ml="auto" onClick={onDone}>
          {t('cancel')}
        </PlainButton>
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
      <PlainButton leftSection={<IconPencil size={15} aria-hidden />} onClick={() => setOpened(true)}>
        {t('setup')}
      </PlainButton>
      <Modal
        opened={opened}
        onClose={close}
        size={680}
        closeOnClickOutside={false}
        title={t('setupOf', { name: run.name })}
      >
        <SetupForm run={run} runs={runs} onDone={close} />
      </Modal>
    </>
  );
}
