import { ActionIcon, Slider } from '@mantine/core';
import { IconPlayerPauseFilled, IconPlayerPlayFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../i18n/index.ts';
import { Dropdown } from './choices.tsx';
import { useStrings } from './strings.ts';
import type { PlaybackState } from './use-playback.ts';

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8].map((speed) => ({ id: String(speed), name: `${speed}×` }));

export function Playback({ playback }: { playback: PlaybackState }): ReactNode {
  const { start, end, time, playing, speed, toggle, seek, setSpeed } = playback;
  const t = useStrings();
  const Glyph = playing ? IconPlayerPauseFilled : IconPlayerPlayFilled;
  const endText = formatNumber(end, 1);
  return (
    <div className="playback bar">
      <ActionIcon variant="filled" color="blue" aria-label={t(playing ? 'pause' : 'play')} onClick={toggle}>
        <Glyph size={15} aria-hidden />
      </ActionIcon>
      <Slider
        flex={1}
        thumbLabel={t('replayTime')}
        min={start}
        max={end}
        step={end - start > 20 ? 0.1 : 0.02}
        value={time}
        onChange={seek}
      />
      <span className="playback-time" style={{ width: `${2 * endText.length + 4}ch` }}>
        {`${formatNumber(time, 1)} / ${endText} s`}
      </span>
      <Dropdown
        aria-label={t('replaySpeed')}
        options={SPEEDS}
        value={String(speed)}
        onChange={(to) => setSpeed(Number(to))}
      />
    </div>
  );
}
