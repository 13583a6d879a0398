import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DbcInfo } from '../../electron/contract/log.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import { NumberField, Warnings } from '../components/index.ts';
import { DbcChoices } from './dbc-choices.tsx';
import './import.css';
import { MappingEditor } from './mapping-editor.tsx';
import { useStrings } from './strings.ts';
import type { DraftSources } from './use-drafts.ts';

interface SourcesEditorProps {
  sources: DraftSources;
  /** Of these sources, or of the last ones while that is computed. */
  inspection: Inspection;
  /** The DBCs to choose from. */
  dbcs: DbcInfo[];
  onAddDbc: () => void;
  onChange: (sources: DraftSources) => void;
}

/** A run's DBCs, mapping and antenna offsets, with whatever still stands between it and its verdicts. */
export function SourcesEditor({ sources, inspection, dbcs, onAddDbc, onChange }: SourcesEditorProps): ReactNode {
  const t = useStrings();
  const { logs, antennas } = sources;
  const mapping = sources.mapping ?? inspection.mapping;
  const gapFromPositions = mapping.cars.some(
    ({ roles }) => !roles.gap && !roles.radar_range && (roles.lead_x ?? roles.lead_latitude),
  );
  const antennaField = (field: 'ownToFront' | 'leadToRear'): ReactNode => (
    <NumberField
      {...{ label: t(field), unit: 'm', min: 0, max: 50, step: 0.1, w: 230, value: antennas?.[field] ?? null }}
      onChange={(value) =>
        onChange({ ...sources, antennas: { ownToFront: 0, leadToRear: 0, ...antennas, [field]: value } })
      }
    />
  );
  return (
    <>
      {[...new Set(inspection.obstacles.map((obstacle) => t(obstacle.wording)))].map((text) => (
        <p key={text} className="import-problem" role="alert">
          {text}
        </p>
      ))}
      <Warnings warnings={inspection.warnings} />
      {logs.map((log) => {
        const { buses = [], name = '' } = inspection.logs.find(({ hash }) => hash === log.hash) ?? {};
        return (
          buses.length > 0 && (
            <DbcChoices
              key={log.hash}
              {...{ buses, dbcs, onAddDbc, uses: log.dbcs, logName: logs.length > 1 ? name : undefined }}
              onChange={(uses) =>
                onChange({ ...sources, logs: logs.map((other) => (other === log ? { ...log, dbcs: uses } : other)) })
              }
            />
          )
        );
      })}
      {inspection.channels.length > 0 && (
        <MappingEditor
          {...{ logs, mapping, inspection }}
          onChange={(changed) => onChange({ ...sources, mapping: changed })}
        />
      )}
      {gapFromPositions && (
        <Group gap="sm">
          {antennaField('ownToFront')}
          {antennaField('leadToRear')}
        </Group>
      )}
    </>
  );
}
