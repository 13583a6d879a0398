import { useMemo, useState, type ReactNode } from 'react';
import { stretchesAsGeoJson } from '../../electron/contract/friction-geojson.ts';
import { DEFAULT_FRICTION_SETTINGS } from '../../electron/contract/friction-model.ts';
import type { DatabaseRow, TrailerRun } from '../../electron/contract/friction-results.ts';
import { saveText } from '../bridge/index.ts';
import { Panel, PlainButton, TablePanel } from '../components/index.ts';
import { Loaded, showFailure, useCall } from '../data/index.ts';
import { DatabaseComparison } from './database-comparison.tsx';
import { DatabaseFilter, NO_FILTER, passes } from './database-filter.tsx';
import type { RoadPick } from './road-view.tsx';
import { useDatabaseColumns } from './stretch-columns.ts';
import { useStrings } from './strings.ts';
import { TrackMap } from './track-map.tsx';

interface DatabaseProps {
  runs: TrailerRun[];
  onOpen: (pick: RoadPick) => void;
}

const idOf = ({ runId, start }: DatabaseRow): string => `${runId} ${start}`;

function Database({ runs, stretches, onOpen }: DatabaseProps & { stretches: DatabaseRow[] }): ReactNode {
  const t = useStrings();
  const columns = useDatabaseColumns((useCall('friction.settings', {}).data ?? DEFAULT_FRICTION_SETTINGS).slips);
  const [filter, setFilter] = useState(NO_FILTER);
  const [selected, setSelected] = useState<string | null>(null);
  const rows = useMemo(() => {
    const runsById = new Map(runs.map((run) => [run.runId, run]));
    const withRuns = stretches.flatMap((stretch) => {
      const run = runsById.get(stretch.runId);
      return run ? [{ ...stretch, run }] : [];
    });
    return withRuns.filter((row) => passes(row, filter));
  }, [runs, stretches, filter]);
  const saveGeoJson = (): void =>
    void saveText(`${t('database')}.geojson`, stretchesAsGeoJson(rows)).catch(showFailure);

  return (
    <>
      <DatabaseFilter runs={runs} filter={filter} onChange={setFilter} />
      <div className="friction-row">
        <DatabaseComparison rows={rows} />
        <Panel flex={3.5}>
          <TrackMap stretches={rows} idOf={idOf} selected={selected} onSelect={setSelected} />
        </Panel>
      </div>
      <div className="friction-row">
        <TablePanel
          title={t('database')}
          {...{ rows, columns, selected }}
          rowId={idOf}
          filterable={false}
          empty={t('noMatch')}
          onSelect={setSelected}
          onActivate={(_, { runId, start }) => onOpen({ runId, metres: start })}
          actions={
            <PlainButton size="compact-xs" disabled={rows.length === 0} onClick={saveGeoJson}>
              {t('saveGeoJson')}
            </PlainButton>
          }
        />
      </div>
    </>
  );
}

export function DatabaseView(props: DatabaseProps): ReactNode {
  return (
    <Loaded result={useCall('friction.database', {})}>
      {(stretches) => <Database {...props} stretches={stretches} />}
    </Loaded>
  );
}
