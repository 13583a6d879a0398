import { Activity, useState, type ReactNode } from 'react';
import { findEvent } from '../../electron/contract/brake-event.ts';
import type { Review } from '../../electron/contract/braking.ts';
import { Screen } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { UndoButtons } from '../undo/undo-buttons.tsx';
import { AssistView } from './assist/assist-view.tsx';
import { EditorView } from './editing/editor-view.tsx';
import { useStrings as useEditingStrings } from './editing/strings.ts';
import { onsetSteps, useOnsetEdits } from './editing/use-onset-edits.ts';
import { FitView } from './lines/fit-view.tsx';
import { LinePicker } from './lines/line-picker.tsx';
import { OnsetSettingsButton } from './onset-settings.tsx';
import { CompareView } from './profiles/compare-view.tsx';
import { ProfilesView } from './profiles/profiles-view.tsx';
import { StopsView } from './stops-view.tsx';
import { useStrings } from './strings.ts';
import { VIEWS, type Study, type View } from './study.ts';

const COMPONENTS: Record<View, (props: { study: Study }) => ReactNode> = {
  stopsView: StopsView,
  editView: EditorView,
  fitView: FitView,
  profilesView: ProfilesView,
  compareView: CompareView,
  assistView: AssistView,
};
/** A table of onsets can be fitted, and the assist simulated, in an empty project. */
const WORK_WITHOUT_RUNS: View[] = ['fitView', 'assistView'];

export function BrakingScreen(): ReactNode {
  const t = useStrings();
  const editing = useEditingStrings();
  const { focus } = useShell();
  const result = useCall('braking.review', {});
  const edits = useOnsetEdits();
  const [view, setView] = useState<View>('stopsView');
  const [visited, setVisited] = useState([view]);
  const [chosenId, select] = useState<string>();
  const [handedOver, handOver] = useState<string[] | null>(null);
  const [replaying, setReplaying] = useState(false);

  function show(next: View): void {
    setView(next);
    if (!visited.includes(next)) setVisited([...visited, next]);
  }

  function views(review: Review): ReactNode {
    const selectedId = chosenId ?? (focus.event && findEvent(review.events, focus.event)?.id);
    const study = { review, selectedId, select, show, edits, handedOver, handOver, replaying, setReplaying };
    return visited.map((name) => {
      const Component = COMPONENTS[name];
      return (
        <Activity key={name} mode={name === view ? 'visible' : 'hidden'}>
          {review.runs.length > 0 || WORK_WITHOUT_RUNS.includes(name) ? (
            <Component study={study} />
          ) : (
            <NeedsData title={t('noRuns')} needs={t('needs')} />
          )}
        </Activity>
      );
    });
  }

  return (
    <Screen
      title={t('title')}
      tabs={{ names: VIEWS, label: t, current: view, onChange: show }}
      actions={
        <>
          <UndoButtons stack={onsetSteps} labels={{ undo: editing('undo'), redo: editing('redo') }} />
          {result.data && <LinePicker settings={result.data.settings} />}
          <OnsetSettingsButton />
        </>
      }
    >
      <Loaded result={result}>{views}</Loaded>
    </Screen>
  );
}
