import { Flex, NativeSelect, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { FollowingSettings, FollowingTrial } from '../../electron/contract/following.ts';
import type { RunSummary } from '../../electron/contract/runs.ts';
import type { Range } from '../charts/index.ts';
import { Panel, Playback, usePlayback, useShortcuts, Warnings } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { IndexPlots } from './index-plots.tsx';
import { MeasuresPanel } from './measures-panel.tsx';
import { ReplayView } from './replay-view.tsx';
import { useStrings } from './strings.ts';

interface TrialViewProps {
  run: RunSummary;
  trial: FollowingTrial;
  settings: FollowingSettings;
}

function TrialView({ run, trial, settings }: TrialViewProps): ReactNode {
  const t = useStrings();
  const [number, setNumber] = useState<number>();
  const [range, setRange] = useState<Range | null>(null);
  const { followers } = trial;
  const follower =
    followers.find((each) => each.follower === number) ?? followers.find((each) => each.hasThirdCar) ?? followers[0];
  const [from, to] = range ?? [0, run.duration];
  const view = { runId: run.id, follower: follower.follower, from, to };
  const replay = useCall('following.replay', view, { keepPrevious: true });
  const playback = usePlayback(from, to);
  useShortcuts({ Space: playback.toggle });

  const followerPicker = followers.length > 1 && (
    <NativeSelect
      aria-label={t('follower')}
      value={follower.follower}
      onChange={(event) => setNumber(Number(event.currentTarget.value))}
      data={followers.map((each) => ({
        value: String(each.follower),
        label: t(each.seenFromAhead ? 'carBehind' : 'carNumber', { car: each.follower }),
      }))}
    />
  );
  return (
    <>
      <Warnings warnings={follower.warnings} limit={2} />
      <Flex gap={10} flex={1} mih={600}>
        <Stack gap={10} w={520} flex="none">
          <Panel title={t('replay')} actions={followerPicker}>
            <Loaded result={replay}>{(frames) => <ReplayView {...{ frames, settings }} time={playback.time} />}</Loaded>
            <Playback playback={playback} />
          </Panel>
          <MeasuresPanel {...{ trial, follower, range }} duration={run.duration} onSeek={playback.seek} />
        </Stack>
        <Panel grow>
          <IndexPlots
            {...{ view, follower, settings, range }}
            interval={trial.interval}
            duration={run.duration}
            cursor={playback.time}
            onRangeChange={setRange}
            onPlotClick={playback.seek}
          />
        </Panel>
      </Flex>
    </>
  );
}

export function RunView({ run }: { run: RunSummary }): ReactNode {
  const result = useCall('following.trials', { runIds: [run.id] });
  return (
    <Loaded result={result}>
      {({ trials: [trial], settings }) =>
        trial.obstacle ? <Warnings warnings={[trial.obstacle]} /> : <TrialView {...{ run, trial, settings }} />
      }
    </Loaded>
  );
}
