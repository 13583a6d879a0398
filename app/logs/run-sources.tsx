import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { RunLog, RunSources as Sources } from '../../electron/contract/run.ts';
import type { Inspection, RunSummary } from '../../electron/contract/runs.ts';
import { bridge } from '../bridge/index.ts';
import { Note, Panel, PlainButton } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { LogReport } from '../import/log-report.tsx';
import { SourcesEditor } from '../import/sources-editor.tsx';
import type { DraftSources } from '../import/use-drafts.ts';
import { AddLog } from './add-log.tsx';
import { LogAlignment } from './log-alignment.tsx';
import { useStrings } from './strings.ts';

function withoutLog({ logs, mapping, antennas }: Sources, hash: string): Sources {
  const cars = mapping.cars.map(({ follower, roles }) => ({
    follower,
    roles: Object.fromEntries(Object.entries(roles).filter(([, binding]) => binding.log !== hash)),
  }));
  return { logs: logs.filter((log) => log.hash !== hash), mapping: { ...mapping, cars }, antennas };
}

/** A run's logs with their reports and alignment, and its DBCs and mapping. Every change is saved at once. */
export function RunSources({
  run,
  runs,
  inspection,
}: {
  run: RunSummary;
  runs: RunSummary[];
  inspection: Inspection;
}): ReactNode {
  const t = useStrings();
  const dbcs = useCall('dbcs.list', {}).data ?? [];
  const update = useCommand('runs.update');
  const inspect = useCommand('runs.inspect');
  const stageDbc = useCommand('import.stageDbc');
  const sources: Sources = { logs: run.logs, mapping: run.mapping, antennas: run.antennas };

  async function save({ logs, mapping, antennas }: DraftSources): Promise<void> {
    // A run that had nothing to map until its DBC came gets the mapping that an import would have proposed.
    const isUnmapped = logs !== run.logs && run.mapping.cars.every((car) => Object.keys(car.roles).length === 0);
    const settled = isUnmapped || !mapping ? (await inspect.run({ logs, antennas }))?.mapping : mapping;
    if (settled) await update.run({ id: run.id, sources: { logs, mapping: settled, antennas } });
  }

  async function addDbc(): Promise<void> {
    const file = (await bridge.pickFiles('dbc')).at(0);
    const hash = file && (await stageDbc.run({ file }))?.dbc.hash;
    if (hash === undefined) return;
    const logs = run.logs.map((log) => {
      const buses = inspection.logs.find((other) => other.hash === log.hash)?.buses ?? [];
      const servesEachBus = log.dbcs.some((use) => use.bus !== null);
      const added = (servesEachBus ? buses : buses.slice(0, 1).map(() => null)).map((bus) => ({ hash, bus }));
      return { ...log, dbcs: [...log.dbcs.filter((use) => use.hash !== hash), ...added] };
    });
    await save({ ...sources, logs });
  }

  const replaceLog = (changed: RunLog): void =>
    void save({ ...sources, logs: run.logs.map((log) => (log.hash === changed.hash ? changed : log)) });

  return (
    <Panel grow scroll title={t('sources')} actions={<AddLog {...{ run, runs, inspection }} onAdd={save} />}>
      {run.logs.map((log, index) => {
        const info = inspection.logs.find(({ hash }) => hash === log.hash);
        return (
          info && (
            <section key={log.hash} className="run-log" aria-label={info.name}>
              <Group gap="xs" wrap="nowrap">
                <Text fw={600} truncate>
                  {info.name}
                </Text>
                <Note title={info.hash} mr="auto">
                  SHA-256 {info.hash.slice(0, 12)}
                </Note>
                {index > 0 && (
                  <PlainButton size="compact-xs" onClick={() => void save(withoutLog(sources, log.hash))}>
                    {t('removeLog')}
                  </PlainButton>
                )}
              </Group>
              <LogReport log={info} />
              {index > 0 && <LogAlignment {...{ log, info, inspection }} first={run.logs[0]} onChange={replaceLog} />}
            </section>
          )
        );
      })}
      <SourcesEditor
        {...{ sources, inspection, dbcs }}
        onAddDbc={() => void addDbc()}
        onChange={(changed) => void save(changed)}
      />
    </Panel>
  );
}
