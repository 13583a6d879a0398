import './ratings.css';
import { useState, type ReactNode } from 'react';
import { foldWords } from '../../electron/contract/names.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { Screen, Warnings } from '../components/index.ts';
import { Loaded } from '../data/index.ts';
import { useShell } from '../shell/index.ts';
import { UndoButtons } from '../undo/undo-buttons.tsx';
import { CsvActions } from './csv-actions.tsx';
import { ratingSteps, showStep } from './desk.ts';
import { EntryView } from './entry-view.tsx';
import { HistoryView } from './history-view.tsx';
import { ProposalsView } from './proposals-view.tsx';
import { QuestionnaireView } from './questionnaire-view.tsx';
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

/** A merge can bring two subjects with one code, where one of them was renamed to it. */
function SharedCodes({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useStrings();
  const codes = sheet.subjects.map(({ code }) => foldWords(code));
  const shared = sheet.subjects.filter((_, place) => codes.indexOf(codes[place]) < place);
  return <Warnings warnings={shared.map(({ code }) => t('sharedCode', { code }))} />;
}

export function RatingsScreen(): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const [name, setName] = useState<ViewName>(focus.subjectId ? 'subjects' : 'entry');
  const result = useSheet();
  const View = VIEWS[name];

  const sheet = result.data;
  const actions = sheet && (
    <>
      {['entry', 'subjects', 'history'].includes(name) && (
        <UndoButtons stack={ratingSteps} show={(changed, direction) => showStep(sheet, changed, direction)} />
      )}
      <CsvActions sheet={sheet} />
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
