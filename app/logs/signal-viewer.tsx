import { Tooltip } from '@mantine/core';
import { IconCheck, IconX } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import { followsACar } from '../../electron/contract/follows-a-car.ts';
import type { Inspection, RunSummary } from '../../electron/contract/runs.ts';
import { MAX_PLOTTED_CHANNELS } from '../../electron/contract/viewer.ts';
import { bridge } from '../bridge/index.ts';
import { StackedPlots, type Range } from '../charts/index.ts';
import { IconButton, Panel, PlainButton, Toggle, Warnings } from '../components/index.ts';
import { Loaded, useCall, useCommand, Working } from '../data/index.ts';
import { NeedsData } from '../shell/index.ts';
import { seriesColor } from '../theme/index.ts';
import { droppedKeys } from './dropped-marks.tsx';
import { SearchList } from './search-list.tsx';
import { estimatePanel, plainPanel } from './signal-panel.tsx';
import { firstChoice, keyOf, listSignals } from './signals.ts';
import { useStrings } from './strings.ts';
import { useBrakeBands } from './use-brake-bands.tsx';
import { useEstimates } from './use-estimates.ts';

export interface SignalViewerProps {
  run: RunSummary;
  inspection: Inspection;
  showsEstimate: boolean;
  onShowEstimate: (shown: boolean) => void;
}

/** A CAN signal comes before its message, which has room to be cut short. */
function ChannelName({ label }: { label: string }): ReactNode {
  const [named, ...file] = label.split(' · ');
  const [, message, signal = named] = /^([A-Za-z_]\w*)\.([A-Za-z_].*)$/.exec(named) ?? [];
  return (
    <>
      <IconCheck className="channel-tick" size={13} aria-hidden />
      <span className="channel-name">
        {signal} <small>{[message, ...file].filter(Boolean).join(' · ')}</small>
      </span>
    </>
  );
}

export function SignalViewer({ run, inspection, showsEstimate, onShowEstimate }: SignalViewerProps): ReactNode {
  const t = useStrings();
  const [chosen, setChosen] = useState(() => firstChoice(inspection));
  const [view, setView] = useState<{ range: Range | null; columns: number }>({ range: null, columns: 800 });
  const exporting = useCommand('viewer.export');

  const signals = useMemo(() => listSignals(inspection, t), [inspection, t]);
  const items = useMemo(
    () =>
      [...signals].map(([id, { label, channel }]) => {
        const text = channel ? label : `${label} · ${t('derived')}`;
        return { id, text, content: <ChannelName label={text} /> };
      }),
    [signals, t],
  );

  const plotted = chosen.flatMap((key) => {
    const signal = signals.get(key);
    return signal ? { ...signal, key } : [];
  });
  const channels = plotted.flatMap(({ channel }) => (channel ? { log: channel.log, name: channel.name } : []));
  const whole: Range = [Math.min(...run.logs.map((log) => log.offset)), run.duration];
  const [from, to] = view.range ?? whole;
  const shown = { runId: run.id, channels, from, to };
  const drawn = useCall('viewer.draw', { ...shown, columns: view.columns }, { keepPrevious: true });
  const canEstimate = followsACar(run.mapping);
  const overlaid = canEstimate && showsEstimate;
  const estimates = useEstimates(
    plotted.flatMap(({ role, channel }) => (role && (overlaid || !channel) ? role : [])),
    { runId: run.id, from, to, columns: view.columns },
  );
  const { bands, bandKeys, carChoice } = useBrakeBands(run);

  if (inspection.channels.length === 0)
    return <NeedsData title={t('noChannels')} needs={t('needsDbc')} actions={<></>} />;

  const isFull = plotted.length >= MAX_PLOTTED_CHANNELS;
  function toggle(key: string): void {
    if (chosen.includes(key)) setChosen(chosen.filter((other) => other !== key));
    else if (!isFull) setChosen([...chosen, key]);
  }

  async function exportRange(): Promise<void> {
    const file = await exporting.run(shown);
    if (file) await bridge.saveFile(file);
  }

  const pending = run.logs.flatMap(({ hash, alignment }) =>
    alignment === 'pending'
      ? t('notAligned', { name: inspection.logs.find((log) => log.hash === hash)?.name ?? '' })
      : [],
  );
  const dropped = overlaid ? plotted.flatMap(({ role }) => estimates.of(role)?.dropped ?? []) : [];
  const isIdle = overlaid && plotted.length > 0 && estimates.isEmpty && estimates.obstacles.length === 0;
  const warnings = [
    ...pending,
    ...estimates.obstacles,
    ...(isIdle ? [t('nothingEstimated')] : []),
    ...(isFull ? [t('full', { count: MAX_PLOTTED_CHANNELS })] : []),
  ];
  return (
    <>
      <Panel flush w={236}>
        <SearchList
          label={t('searchChannels', { count: inspection.channels.length })}
          multiple
          items={items}
          selected={chosen}
          rowPx={24}
          onPick={toggle}
        />
      </Panel>
      <Panel grow>
        <Warnings warnings={warnings} />
        <Loaded result={drawn}>
          {(series) => (
            <StackedPlots
              title={t('signals')}
              description={t('gestures')}
              empty={t('pickChannels')}
              x={{ label: t('time'), unit: 's', domain: whole }}
              xBands={bands}
              bandKeys={[...bandKeys, ...droppedKeys(dropped, t)]}
              measure
              range={view.range}
              onRangeChange={(range, width) => setView({ range, columns: Math.max(1, Math.round(width)) })}
              panels={plotted.map((signal, index) => {
                const { key, label, channel, role } = signal;
                const [logged, estimate] = [series.find((one) => keyOf(one) === key), estimates.of(role)];
                return {
                  ...(overlaid && estimate
                    ? estimatePanel(signal, logged, estimate, seriesColor(index), t)
                    : plainPanel(signal, channel ? logged : estimate?.estimate, seriesColor(index))),
                  actions: (
                    <IconButton label={t('removePlot', { name: label })} icon={IconX} onClick={() => toggle(key)} />
                  ),
                };
              })}
              actions={
                <>
                  {canEstimate && (
                    <Tooltip label={t('estimateHelp')} refProp="rootRef" multiline w={300}>
                      <Toggle
                        size="xs"
                        mr={8}
                        label={t('estimate')}
                        checked={showsEstimate}
                        onChange={onShowEstimate}
                      />
                    </Tooltip>
                  )}
                  {carChoice}
                  <PlainButton
                    size="compact-xs"
                    disabled={channels.length === 0 || exporting.busy}
                    onClick={() => void exportRange()}
                  >
                    {t('exportRange')}
                  </PlainButton>
                </>
              }
            />
          )}
        </Loaded>
        {estimates.estimating.loading && (
          <Working progress={estimates.estimating.progress} onCancel={estimates.estimating.cancel} />
        )}
        {exporting.progress && <Working progress={exporting.progress} onCancel={exporting.cancel} />}
      </Panel>
    </>
  );
}
