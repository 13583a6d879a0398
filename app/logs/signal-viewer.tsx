import { Button } from '@mantine/core';
import { IconCheck, IconX } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ChannelInfo } from '../../electron/contract/log.ts';
import { boundChannels } from '../../electron/contract/mapping.ts';
import { ROLE_NAMES } from '../../electron/contract/roles.ts';
import type { Inspection, RunSummary } from '../../electron/contract/runs.ts';
import { MAX_PLOTTED_CHANNELS, type DrawnChannel } from '../../electron/contract/viewer.ts';
import { bridge } from '../bridge/index.ts';
import { StackedPlots, type Range, type StackedPanel } from '../charts/index.ts';
import { IconButton, Panel, Warnings } from '../components/index.ts';
import { Loaded, useCall, useCommand, Working } from '../data/index.ts';
import { channelKey, channelLabel } from '../import/channel-label.ts';
import { NeedsData } from '../shell/index.ts';
import { seriesColor } from '../theme/index.ts';
import { SearchList } from './search-list.tsx';
import { useStrings } from './strings.ts';
import { useBrakeBands } from './use-brake-bands.tsx';

const SHOWN_AT_FIRST = 4;
/** A channel with no more different values than this is a state, and is drawn in steps. */
const MOST_STATES = 4;

const keyOf = ({ log, name }: { log: string; name: string }): string => channelKey(log, name);

/** The first car's mapped channels, or else the first numbers of the log. */
function firstChoice({ mapping, channels }: Inspection): string[] {
  const mapped = ROLE_NAMES.flatMap((role) => {
    const binding = mapping.cars[0].roles[role];
    return binding ? keyOf({ log: binding.log, name: boundChannels(role, binding)[0] }) : [];
  });
  return [...new Set(mapped.length > 0 ? mapped : channels.filter((channel) => !channel.isText).map(keyOf))].slice(
    0,
    SHOWN_AT_FIRST,
  );
}

function panelFor(
  label: string,
  { unit, isText }: ChannelInfo,
  drawn: DrawnChannel | undefined,
  color: string,
): StackedPanel {
  const { times = [], values = [], labels = [] } = drawn ?? {};
  const levels = new Set(values.filter((value) => value !== null));
  const named = labels.filter(([value]) => levels.has(value));
  const isState = levels.size <= MOST_STATES && [...levels].every(Number.isInteger);
  const ticks =
    isState && named.length === levels.size && named.length > 0
      ? named.map(([value, text]) => ({ value, label: text }))
      : undefined;
  return {
    y: { label, unit: unit || undefined, ticks },
    series: [{ kind: 'line', name: label, x: times, y: values, color, step: isText || isState }],
  };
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

export function SignalViewer({ run, inspection }: { run: RunSummary; inspection: Inspection }): ReactNode {
  const t = useStrings();
  const [chosen, setChosen] = useState(() => firstChoice(inspection));
  const [view, setView] = useState<{ range: Range | null; columns: number }>({ range: null, columns: 800 });
  const exporting = useCommand('viewer.export');

  const channels = useMemo(
    () =>
      new Map(
        inspection.channels.map((channel) => [keyOf(channel), { channel, label: channelLabel(inspection, channel) }]),
      ),
    [inspection],
  );
  const items = useMemo(
    () => [...channels].map(([id, { label }]) => ({ id, text: label, content: <ChannelName label={label} /> })),
    [channels],
  );

  const bindings = run.mapping.cars.flatMap(({ roles }) =>
    ROLE_NAMES.flatMap((role) => {
      const binding = roles[role];
      return binding ? boundChannels(role, binding).map((channel) => ({ ...binding, channel })) : [];
    }),
  );
  const mappedUnit = ({ log, name }: ChannelInfo): string =>
    bindings.find((binding) => binding.log === log && binding.channel === name)?.unit ?? '';
  const plotted = chosen.flatMap((key) => channels.get(key) ?? []);
  const whole: Range = [Math.min(...run.logs.map((log) => log.offset)), run.duration];
  const [from, to] = view.range ?? whole;
  const shown = { runId: run.id, channels: plotted.map(({ channel: { log, name } }) => ({ log, name })), from, to };
  const drawn = useCall('viewer.draw', { ...shown, columns: view.columns }, { keepPrevious: true });
  const { bands, bandKeys, carChoice } = useBrakeBands(run);

  if (channels.size === 0) return <NeedsData title={t('noChannels')} needs={t('needsDbc')} actions={<></>} />;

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
  return (
    <>
      <Panel flush w={236}>
        <SearchList
          label={t('searchChannels', { count: channels.size })}
          multiple
          items={items}
          selected={chosen}
          rowPx={24}
          onPick={toggle}
        />
      </Panel>
      <Panel grow>
        <Warnings warnings={[...pending, ...(isFull ? [t('full', { count: MAX_PLOTTED_CHANNELS })] : [])]} />
        <Loaded result={drawn}>
          {(series) => (
            <StackedPlots
              title={t('signals')}
              description={t('gestures')}
              empty={t('pickChannels')}
              x={{ label: t('time'), unit: 's', domain: whole }}
              xBands={bands}
              bandKeys={bandKeys}
              measure
              range={view.range}
              onRangeChange={(range, width) => setView({ range, columns: Math.max(1, Math.round(width)) })}
              panels={plotted.map(({ channel, label }, index) => ({
                ...panelFor(
                  label,
                  { ...channel, unit: channel.unit || mappedUnit(channel) },
                  series.find((one) => keyOf(one) === keyOf(channel)),
                  seriesColor(index),
                ),
                actions: (
                  <IconButton
                    label={t('removePlot', { name: label })}
                    icon={IconX}
                    onClick={() => toggle(keyOf(channel))}
                  />
                ),
              }))}
              actions={
                <>
                  {carChoice}
                  <Button
                    variant="default"
                    size="compact-xs"
                    disabled={plotted.length === 0 || exporting.busy}
                    onClick={() => void exportRange()}
                  >
                    {t('exportRange')}
                  </Button>
                </>
              }
            />
          )}
        </Loaded>
        {exporting.progress && <Working progress={exporting.progress} onCancel={exporting.cancel} />}
      </Panel>
    </>
  );
}
