import { Button, Code, Flex, Group, SimpleGrid } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { MOST_DRAWN_DRIVERS } from '../../electron/contract/steering-results.ts';
import type { SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { MOST_SEED, USUAL_DRAW } from '../../electron/contract/steering.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { Dropdown, NumberField, Panel, PlainButton, SimulatedBadge, Warnings } from '../components/index.ts';
import { callService, Loaded, useCall } from '../data/index.ts';
import { useTableImport } from '../import/use-table-import.tsx';
import { NeedsData, useShell } from '../shell/index.ts';
import { UndoButtons } from '../undo/undo-buttons.tsx';
import { UndoStack } from '../undo/undo-stack.ts';
import { PopulationResult } from './population-result.tsx';
import { COURSES, FIELDS_WIDTH } from './scenario-fields.tsx';
import { SettingGroup } from './setting-group.tsx';
import { useStrings } from './strings.ts';

const HEADER =
  'preview_time [s], steering_reaction_time [s], brake_dead_time [s], brake_lag [s], max_deceleration [m/s2], max_steering_rate [deg/s]';

const removals = new UndoStack<string>();

export function PopulationView({ setup }: { setup: SteeringSetup }): ReactNode {
  const t = useStrings();
  const tables = useCall('steering.driverTables', {});
  const { project } = useShell();
  const [chosen, setChosen] = useState<{ id: string; warnings: Wording[] }>();
  const [draw, setDraw] = useState(USUAL_DRAW);
  const table = tables.data?.find(({ id }) => id === chosen?.id) ?? tables.data?.at(-1);
  const population = useCall('steering.population', table ? { tableId: table.id, ...draw, setup } : null);

  const { pick, dialog } = useTableImport(async (picked) =>
    setChosen(await callService('steering.importDrivers', picked)),
  );
  const importButton = (
    <>
      <Button variant={table ? 'default' : 'filled'} onClick={pick}>
        {t('importTable')}
      </Button>
      <UndoButtons stack={removals} show={(id) => setChosen({ id, warnings: [] })} />
      {dialog}
    </>
  );

  return (
    <Loaded result={tables}>
      {(all) =>
        table ? (
          <Flex gap={10} flex={1} mih={600}>
            <Panel scroll w={FIELDS_WIDTH}>
              <Dropdown
                label={t('driverTable')}
                options={all.map(({ id, name, count }) => ({ id, name: `${name} (${count})` }))}
                value={table.id}
                onChange={(id) => setChosen({ id, warnings: [] })}
              />
              {table.simulated && <SimulatedBadge />}
              <Group gap={8}>
                {importButton}
                <PlainButton
                  onClick={() => void removals.run(project.id, table.id, 'steering.removeDrivers', { id: table.id })}
                >
                  {t('removeTable')}
                </PlainButton>
              </Group>
              <Warnings warnings={chosen?.id === table.id ? chosen.warnings : []} />
              <SimpleGrid cols={2} spacing={8}>
                <NumberField
                  integer
                  label={t('drawn')}
                  min={1}
                  max={MOST_DRAWN_DRIVERS}
                  step={100}
                  value={draw.count}
                  onChange={(count) => setDraw({ ...draw, count })}
                />
                <NumberField
                  integer
                  label={t('seed')}
                  min={0}
                  max={MOST_SEED}
                  value={draw.seed}
                  onChange={(seed) => setDraw({ ...draw, seed })}
                />
              </SimpleGrid>
              <SettingGroup setup={setup} group="obstacle" heading="course" names={COURSES.obstacle} />
            </Panel>
            <Flex direction="column" gap={10} flex={1} miw={0} pos="relative">
              <Loaded result={population}>{(result) => <PopulationResult population={result} />}</Loaded>
            </Flex>
          </Flex>
        ) : (
          <NeedsData
            title={t('noTable')}
            needs={
              <>
                {t('tableNeeds')} <Code>{HEADER}</Code>
              </>
            }
            actions={importButton}
          />
        )
      }
    </Loaded>
  );
}
