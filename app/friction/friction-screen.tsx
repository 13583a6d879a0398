import { useState, type ReactNode } from 'react';
import { Screen } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { DatabaseView } from './database-view.tsx';
import { RecalibrationView } from './recalibration-view.tsx';
import { RoadView, type RoadPick } from './road-view.tsx';
import { SettingsButton } from './settings-button.tsx';
import { useStrings } from './strings.ts';
import { useSweepImport } from './sweep-import.tsx';
import { useSweepStrings } from './sweep-strings.ts';
import { SweepsView } from './sweeps-view.tsx';
import './friction.css';

const VIEWS = ['road', 'database', 'sweeps', 'recalibration'] as const;

export function FrictionScreen(): ReactNode {
  const t = useStrings();
  const ts = useSweepStrings();
  const { focus } = useShell();
  const [view, setView] = useState<(typeof VIEWS)[number]>('road');
  const [pick, setPick] = useState<RoadPick>({ runId: focus.runId });
  const { button: importButton, dialogs } = useSweepImport();
  const onTester = view === 'sweeps' || view === 'recalibration';
  const runs = useCall('friction.runs', onTester ? null : {});
  const study = useCall('friction.sweeps', onTester ? {} : null);
  const openStretch = (stretch: RoadPick): void => {
    setPick(stretch);
    setView('road');
  };

  return (
    <Screen
      title={t('title')}
      tabs={{ names: VIEWS, label: (name) => t(`${name}View`), current: view, onChange: setView }}
      actions={
        <>
          {onTester && Boolean(study.data?.sweeps.length) && importButton}
          <SettingsButton />
        </>
      }
    >
      {onTester ? (
        <Loaded key="tester" result={study}>
          {(data) => {
            if (data.sweeps.length === 0)
              return <NeedsData title={ts('noSweeps')} needs={ts('needs')} actions={importButton} />;
            return view === 'sweeps' ? <SweepsView sweeps={data.sweeps} /> : <RecalibrationView study={data} />;
          }}
        </Loaded>
      ) : (
        <Loaded key="trailer" result={runs}>
          {(data) => {
            if (data.length === 0) return <NeedsData title={t('noRuns')} needs={t('needs')} />;
            if (view === 'database') return <DatabaseView runs={data} onOpen={openStretch} />;
            return <RoadView runs={data} pick={pick} onPick={setPick} />;
          }}
        </Loaded>
      )}
      {dialogs}
    </Screen>
  );
}
