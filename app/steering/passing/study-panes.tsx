import { Button } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { PassingScene } from '../../../electron/contract/passing.ts';
import { EmptyState, Warnings } from '../../components/index.ts';
import { Loaded, useCall } from '../../data/index.ts';
import { DriversPane } from './drivers-pane.tsx';
import { PassesPane } from './passes-pane.tsx';
import { useStrings } from './strings.ts';

export const PANES = ['passes', 'drivers', 'scene'] as const;
export type Pane = (typeof PANES)[number];

interface StudyPanesProps {
  setUp: PassingScene;
  pane: Pane;
  onPane: (pane: Pane) => void;
}

/** The scene's passes, one by one or by driver. */
export function StudyPanes({ setUp, pane, onPane }: StudyPanesProps): ReactNode {
  const t = useStrings();
  const [chosen, setChosen] = useState<string>();
  const study = useCall('passing.study', { sceneId: setUp.id });

  function showPass(id: string): void {
    setChosen(id);
    onPane('passes');
  }

  return (
    <Loaded result={study}>
      {({ drivers, warnings }) =>
        drivers.length === 0 ? (
          <EmptyState
            title={t('noPasses')}
            needs={warnings.length > 0 ? <Warnings warnings={warnings} /> : t('noRuns')}
            actions={<Button onClick={() => onPane('scene')}>{t('editScene')}</Button>}
          />
        ) : (
          <>
            <Warnings warnings={warnings} limit={1} />
            {pane === 'passes' ? (
              <PassesPane {...{ setUp, drivers, chosen }} onChoose={setChosen} />
            ) : (
              <DriversPane {...{ setUp, drivers }} onChoose={showPass} />
            )}
          </>
        )
      }
    </Loaded>
  );
}
