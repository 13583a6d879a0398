import { Divider, Flex, SegmentedControl, Stack } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { useMemo, useState, type ReactNode } from 'react';
import {
  ASSIST_PRESETS,
  type AssistScenario,
  type AssistSettings,
} from '../../../electron/contract/assist-settings.ts';
import { refOf } from '../../../electron/contract/brake-event.ts';
import { labelOf } from '../../../electron/contract/stop-marks.ts';
import { Note, Panel, Picker, SliderField } from '../../components/index.ts';
import { Loaded, useCall } from '../../data/index.ts';
import type { Study } from '../study.ts';
import { ScenarioControls, SettingsControls } from './assist-controls.tsx';
import { AssistOutcome } from './assist-outcome.tsx';
import { ApproachPlots, SweepPlots } from './assist-plots.tsx';
import { useStrings } from './strings.ts';

/** A dragged slider asks for a new simulation this often, in ms. */
const LIVE_MS = 120;

export function AssistView({ study }: { study: Study }): ReactNode {
  const t = useStrings();
  const saved = useCall('assist.settings', {}).data;
  const [scenario, setScenario] = useState<AssistScenario>(ASSIST_PRESETS.steadyLead);
  const [offset, setOffset] = useState(1);
  const [tried, setTried] = useState<AssistSettings>();
  const stops = study.review.events.filter((event) => event.reason === null);
  const event = study.replaying ? (stops.find(({ id }) => id === study.selectedId) ?? stops.at(0)) : undefined;

  const controls = useMemo(() => ({ scenario, offset, tried }), [scenario, offset, tried]);
  const live = useThrottledValue(controls, LIVE_MS);
  const request = saved && { offset: live.offset, settings: live.tried ?? saved, sweep: true };
  const keep = { keepPrevious: true };
  const simulated = useCall(
    'assist.simulate',
    request && !event ? { ...request, scenario: live.scenario } : null,
    keep,
  );
  const replayed = useCall('assist.replay', request && event ? { ...request, event: refOf(event) } : null, keep);
  const manyCars = stops.some(({ follower }) => follower !== stops[0].follower);
  const namedStops = stops.map((stop) => ({
    id: stop.id,
    name: labelOf(stop) + (manyCars ? `, ${t('car')} ${stop.follower}` : ''),
  }));

  return (
    <Flex gap={10} flex={1} mih={560}>
      <Panel w={300} scroll aria-label={t('assist')}>
        <SegmentedControl
          aria-label={t('leadCar')}
          value={event ? 'replay' : 'scripted'}
          onChange={(value) => study.setReplaying(value === 'replay')}
          data={[
            { value: 'scripted', label: t('scripted') },
            { value: 'replay', label: t('replay'), disabled: stops.length === 0 },
          ]}
        />
        {event ? (
          <>
            <Picker
              label={t('stop')}
              searchable
              limit={100}
              options={namedStops}
              value={event.id}
              onChange={study.select}
            />
            <Note>{t('replayMeans')}</Note>
          </>
        ) : (
          <ScenarioControls scenario={scenario} onChange={setScenario} />
        )}
        <Divider />
        <SliderField
          label={t('offset')}
          description={t('offsetMeans')}
          unit="dB"
          min={-10}
          max={10}
          step={0.1}
          value={offset}
          onChange={setOffset}
        />
        {saved && <SettingsControls settings={tried ?? saved} saved={saved} onChange={setTried} />}
      </Panel>
      <Stack gap={10} flex={1} miw={0}>
        <Loaded result={event ? replayed : simulated}>
          {(result) => (
            <>
              <AssistOutcome result={result} event={event} />
              <Flex gap={10} flex={1} mih={0}>
                <Panel flex={4}>
                  <ApproachPlots result={result} event={event} />
                </Panel>
                <Panel flex={3}>
                  <SweepPlots result={result} onPick={setOffset} />
                </Panel>
              </Flex>
            </>
          )}
        </Loaded>
      </Stack>
    </Flex>
  );
}
