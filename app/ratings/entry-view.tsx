import { Box, Flex } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { IconUsers } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { EmptyState, Panel, Toggle, useShortcuts } from '../components/index.ts';
import { useRemembered } from '../data/index.ts';
import { NeedsData } from '../shell/index.ts';
import { AddSubject } from './add-subject.tsx';
import { selection, selectTrial } from './desk.ts';
import { firstOpenTrial, ratingIn } from './entries.ts';
import { entryKeys, selectedPlace } from './entry-keys.ts';
import { withKey } from './key-hint.tsx';
import { useStrings } from './strings.ts';
import { TrialForm } from './trial-form.tsx';
import { GridLegend, TrialGrid } from './trial-grid.tsx';

export function EntryView({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useStrings();
  const place = selectedPlace(sheet, useRemembered(selection, sheet.projectId));
  const [hideVerdicts, setHideVerdicts] = useLocalStorage({
    key: 'track-debrief-hide-verdicts',
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  useShortcuts({ ...entryKeys(sheet), h: () => setHideVerdicts(!hideVerdicts) });
  const addSubject = <AddSubject sheet={sheet} onAdded={(id) => selectTrial(sheet, firstOpenTrial(sheet, id))} />;

  if (sheet.subjects.length === 0)
    return <NeedsData icon={IconUsers} title={t('noSubjects')} needs={t('needsSubject')} actions={addSubject} />;
  return (
    <Flex gap={10} flex={1} mih={0}>
      <Panel grow flush miw={320}>
        <Box p="sm">{addSubject}</Box>
        <TrialGrid sheet={sheet} selected={place} />
        <div className="grid-foot row">
          <GridLegend sheet={sheet} selected={place} />
          <Toggle label={withKey(t('hideVerdicts'), 'H')} checked={hideVerdicts} onChange={setHideVerdicts} />
        </div>
      </Panel>
      {place ? (
        <TrialForm
          sheet={sheet}
          rating={ratingIn(sheet, place)}
          page={place.page}
          typed={place.typed}
          hideVerdicts={hideVerdicts}
        />
      ) : (
        <div className="panel trial-form">
          <EmptyState title={t('chooseTrial')} />
        </div>
      )}
    </Flex>
  );
}
