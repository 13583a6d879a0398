import { useQueries } from '@tanstack/react-query';
import { useState } from 'react';
import type { DbcInfo, LogInfo } from '../../electron/contract/log.ts';
import type { Mapping } from '../../electron/contract/mapping.ts';
import type { Failure } from '../../electron/contract/messages.ts';
import type { RunDetails, RunSources } from '../../electron/contract/run.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import { callOptions, failureOf, useCall } from '../data/index.ts';
import type { ImportFile } from './use-import.ts';

/** A null mapping asks the service to propose one. */
export type DraftSources = Omit<RunSources, 'mapping'> & { mapping: Mapping | null };

interface Choices {
  sources?: DraftSources;
  details?: Partial<RunDetails>;
  /** Whether to import it, where the engineer has said. */
  wanted?: boolean;
  /** Shown until the changed sources are inspected, so that the editor keeps its tab and its focus. */
  inspectedBefore?: Inspection;
}

/** A run that a staged log would become. */
export interface Draft {
  token: string;
  log: LogInfo;
  sources: DraftSources;
  details: Partial<RunDetails>;
  inspection: Inspection | undefined;
  failure: Failure | undefined;
  settled: boolean;
  /** A run with obstacles is left out unless the engineer asks for it. */
  included: boolean;
  change: (choices: Choices) => void;
}

const withoutRepeats = (dbcs: DbcInfo[]): DbcInfo[] => [...new Map(dbcs.map((dbc) => [dbc.hash, dbc])).values()];

export function useDrafts(files: ImportFile[]): { drafts: Draft[]; dbcs: DbcInfo[] } {
  const [choices, setChoices] = useState<Record<string, Choices | undefined>>({});
  const stored = useCall('dbcs.list', {}).data ?? [];
  const runs = useCall('runs.list', {}).data ?? [];
  const dropped = withoutRepeats(files.flatMap(({ staged }) => (staged?.kind === 'dbc' ? staged.dbc : [])));
  // The next drive is most likely in the same car as the last.
  const lastUsed = runs.flatMap((run) => run.logs).findLast((log) => log.dbcs.length > 0)?.dbcs ?? [];
  const offered = dropped.length > 0 ? dropped.map(({ hash }) => ({ hash, bus: null })) : lastUsed;

  const seen = new Set<string>();
  const logs = files.flatMap(({ ref: { token }, staged }) => {
    if (staged?.kind !== 'log' || staged.duplicateOf !== null || seen.has(staged.log.hash)) return [];
    const { log } = staged;
    seen.add(log.hash);
    const proposed = {
      logs: [{ hash: log.hash, offset: 0, dbcs: log.report.frames > 0 ? offered : [] }],
      mapping: null,
      antennas: null,
    };
    return { token, log, sources: choices[token]?.sources ?? proposed };
  });
  const inspections = useQueries({
    queries: logs.map(({ sources }) => ({
      ...callOptions('runs.inspect', sources),
      gcTime: 0,
    })),
  });

  const drafts = logs.map(({ token, log, sources }, index): Draft => {
    const { data, error, isFetching } = inspections[index];
    const inspection = data ?? (error ? undefined : choices[token]?.inspectedBefore);
    return {
      ...{ token, log, sources },
      details: choices[token]?.details ?? {},
      inspection,
      failure: error ? failureOf(error) : undefined,
      settled: !isFetching,
      included: inspection !== undefined && (choices[token]?.wanted ?? inspection.obstacles.length === 0),
      change: (changed) =>
        setChoices((all) => ({ ...all, [token]: { ...all[token], ...changed, inspectedBefore: inspection } })),
    };
  });
  return { drafts, dbcs: withoutRepeats([...dropped, ...stored]) };
}
