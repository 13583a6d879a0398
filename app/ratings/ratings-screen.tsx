import './ratings.css';
import { Button } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { IconButton, Screen, useShortcuts, Warnings } from '../components/index.ts';
import { Loaded } from '../data/index.ts';
import { useShell } from '../shell/index.ts';
import { CsvActions } from './csv-actions.tsx';
import { redo, steps, undo } from './desk.ts';
import { EntryView } from './entry-view.tsx';
import { HistoryView } from './history-view.tsx';
import { ProposalsView } from './proposals-view.tsx';
import { QuestionnaireView } from './questionnaire-view.tsx';
import { useRemembered } from './remembered.ts';
import { ResultsView } from './results-view.tsx';
import { useStrings } from './strings.ts';
import { SubjectsView } from './subjects-view.tsx';
import { useSheet } from './use-sheet.ts';

const VIEWS = {
  entry: EntryView,
  results: ResultsView,
  proposals: ProposalsView,
  subjects: SubjectsView,
  questionnaire: QuestionnaireView,
  history: HistoryView,
};
type ViewName = keyof typeof VIEWS;
const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];

function UndoButtons({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useStrings();
  const { done, undone } = useRemembered(steps, sheet.projectId);
  useShortcuts({ 'mod+z': () => undo(sheet), 'mod+shift+z': () => redo(sheet), 'mod+y': () => redo(sheet) });
  return (
    <>
      <Button
        variant="default"
        leftSection={<IconArrowBackUp size={15} aria-hidden />}
        disabled={done.length === 0}
        onClick={() => undo(sheet)}
      >
        {t('undo')}
      </Button>
      <IconButton
        label={t('redo')}
        icon={IconArrowForwardUp}
        disabled={undone.length === 0}
        onClick={() => redo(sheet)}
      />
    </>
  );
}

/** A merge can bring two subjects with one code, where one of them was renamed to it. */
function SharedCodes({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useStrings();
  const codes = sheet.subjects.map(({ code }) => code.normalize('NFKC').toUpperCase());
  const shared = sheet.subjects.filter((_, place) => codes.indexOf(codes[place]) < place);
  return <Warnings warnings={shared.map(({ code }) => t('sharedCode', { code }))} />;
}

export function RatingsScreen(): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const [name, setName] = useState<ViewName>(focus.subjectId ? 'subjects' : 'entry');
  const result = useSheet();
  const View = VIEWS[name];

  const actions = result.data && (
    <>
      {['entry', 'subjects', 'history'].includes(name) && <UndoButtons sheet={result.data} />}
      <CsvActions sheet={result.data} />
    </>
  );
  return (
    <Screen
      title={t('title')}
      tabs={{ names: VIEW_NAMES, label: t, current: name, onChange: setName }}
      actions={actions}
    >
      <Loaded result={result}>
        {(sheet) => (
          <>
            <SharedCodes sheet={sheet} />
            <View sheet={sheet} />
          </>
        )}
      </Loaded>
    </Screen>
  );
}
