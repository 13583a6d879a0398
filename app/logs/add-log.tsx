import { Button, Group, Modal, Radio, Select, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { asLeadRoles, offsetByClock } from '../../electron/contract/alignment.ts';
import { LEAD_MOTION_ROLES } from '../../electron/contract/roles.ts';
import type { RunSources } from '../../electron/contract/run.ts';
import type { Inspection, RunSummary } from '../../electron/contract/runs.ts';
import { bridge } from '../bridge/index.ts';
import { PlainButton, Warnings } from '../components/index.ts';
import { useCommand, Working } from '../data/index.ts';
import { ReadFailure } from '../import/file-note.tsx';
import { useImport } from '../import/use-import.ts';
import { useStrings } from './strings.ts';

interface AddLogProps {
  run: RunSummary;
  runs: RunSummary[];
  inspection: Inspection;
  onAdd: (sources: RunSources) => Promise<void>;
}

/** Joins a file, or another run's log, to this run. Its channels fill the roles that are still free. */
export function AddLog({ run, runs, inspection, onAdd }: AddLogProps): ReactNode {
  const t = useStrings();
  const importing = useImport();
  const inspect = useCommand('runs.inspect');
  const [opened, setOpened] = useState(false);
  const [otherId, setOtherId] = useState<string | null>(null);
  const [carrier, setCarrier] = useState('own');

  const file = importing.files.at(-1);
  const other = runs.find(({ id }) => id === otherId);
  const staged = file?.staged?.kind === 'log' ? { hash: file.staged.log.hash, offset: 0, dbcs: [] } : undefined;
  const log = other ? other.logs[0] : staged;
  const isHere = run.logs.some(({ hash }) => hash === log?.hash);

  function close(): void {
    importing.close();
    setOtherId(null);
    setOpened(false);
  }

  async function add(): Promise<void> {
    const alone = log && (await inspect.run({ logs: [log], mapping: other?.logs.length === 1 ? other.mapping : null }));
    if (!alone) return;
    const offset = offsetByClock(inspection.logs[0], alone.logs[0]);
    const [car, ...rest] = run.mapping.cars;
    const offered = carrier === 'lead' ? asLeadRoles(alone.mapping.cars[0].roles) : { ...alone.mapping.cars[0].roles };
    if (LEAD_MOTION_ROLES.some((role) => car.roles[role])) for (const role of LEAD_MOTION_ROLES) delete offered[role];
    await onAdd({
      logs: [...run.logs, { ...log, offset: offset ?? 0, alignment: offset === null ? 'pending' : 'clock' }],
      mapping: { ...run.mapping, cars: [{ ...car, roles: { ...offered, ...car.roles } }, ...rest] },
      antennas: run.antennas,
    });
    close();
  }

  async function pickFile(): Promise<void> {
    importing.add((await bridge.pickFiles('logs')).slice(0, 1));
    setOtherId(null);
  }

  return (
    <>
      <PlainButton onClick={() => setOpened(true)}>{t('addLog')}</PlainButton>
      <Modal opened={opened} size="lg" title={t('addLogTitle')} withCloseButton={false} onClose={close}>
        <Stack gap="sm">
          <Group gap="sm" grow align="flex-end">
            <PlainButton onClick={() => void pickFile()}>
              {file && !other ? file.ref.name : t('chooseFile')}
            </PlainButton>
            <Select
              label={t('orRun')}
              searchable
              limit={100}
              data={runs.filter(({ id }) => id !== run.id).map(({ id, name }) => ({ value: id, label: name }))}
              value={otherId}
              onChange={setOtherId}
            />
          </Group>
          {importing.reading && <Working progress={importing.reading.progress} onCancel={close} />}
          {!other && file?.failure && (
            <ReadFailure failure={file.failure} onAnswer={(answer) => importing.answer(file, answer)} />
          )}
          <Warnings
            warnings={[
              ...(isHere ? [t('hereAlready')] : []),
              ...(!other && file?.staged?.kind === 'dbc' ? [t('isDbc')] : []),
            ]}
          />
          <Radio.Group label={t('loggedOn')} value={carrier} onChange={setCarrier}>
            <Group mt={4}>
              <Radio value="own" label={t('ownCar')} />
              <Radio value="lead" label={t('leadCar')} />
            </Group>
          </Radio.Group>
          <Group justify="flex-end" gap="xs">
            <PlainButton onClick={close}>{t('cancel')}</PlainButton>
            <Button disabled={!log || isHere} loading={inspect.busy} onClick={() => void add()}>
              {t('add')}
            </Button>
          </Group>
        </Stack>
      </Modal>
    </>
  );
}
