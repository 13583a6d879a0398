import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PassingScene } from '../../../electron/contract/passing.ts';
import { Panel, Warnings } from '../../components/index.ts';
import { Loaded, useCall } from '../../data/index.ts';
import { HabitCharts } from './habit-charts.tsx';
import { HabitTable } from './habit-table.tsx';
import { PathBands } from './path-bands.tsx';
import { useStrings } from './strings.ts';

function SubjectInScene({ setUp, subjectId }: { setUp: PassingScene; subjectId: string }): ReactNode {
  const t = useStrings();
  const study = useCall('passing.study', { sceneId: setUp.id, subjectId });
  return (
    <Panel flex="none" title={t('subjectTitle', { name: setUp.name })}>
      <Loaded result={study}>
        {({ drivers, warnings }) => {
          const flags = drivers
            .flatMap(({ passes }) => passes)
            .flatMap(({ runName: run, number, unusual }) =>
              (unusual ?? []).map((reason) => `${t('passOf', { run, number })}: ${t(reason)}`),
            );
          return (
            <Stack gap="xs">
              <Warnings warnings={[...flags, ...warnings]} />
              {drivers.length > 0 && (
                <>
                  <HabitTable title={t('habit')} rows={drivers} height="fit" filterable={false} />
                  <Stack h={210} gap={0}>
                    <HabitCharts drivers={drivers} kind="normalPlots" />
                  </Stack>
                  <Stack h={230} gap={0}>
                    <PathBands setUp={setUp} drivers={drivers} />
                  </Stack>
                </>
              )}
            </Stack>
          );
        }}
      </Loaded>
    </Panel>
  );
}

/** A subject's habit in each scene that they drove through; nothing where there is none. */
export function SubjectPassing({ subjectId }: { subjectId: string }): ReactNode {
  return (
    <Loaded result={useCall('passing.scenes', {})}>
      {({ scenes, runs }) =>
        scenes
          .filter(({ runIds }) => runs.some((run) => run.subjectId === subjectId && runIds.includes(run.id)))
          .map((setUp) => <SubjectInScene key={setUp.id} {...{ setUp, subjectId }} />)
      }
    </Loaded>
  );
}
