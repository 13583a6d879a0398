import { useEffect, useState } from 'react';

/** Times are in seconds. */
export interface PlaybackState {
  start: number;
  end: number;
  time: number;
  playing: boolean;
  speed: number;
  toggle: () => void;
  seek: (time: number) => void;
  setSpeed: (speed: number) => void;
}

/** A hidden window gets no frames, and the replay should resume where it was. */
const LONGEST_FRAME_S = 0.25;

/** Renders its component on every frame while it plays, so call it close to what moves. */
export function usePlayback(start: number, end: number): PlaybackState {
  const [clock, setClock] = useState({ time: -Infinity, playing: false });
  const [speed, setSpeed] = useState(1);
  const { playing } = clock;
  const time = Math.max(Math.min(clock.time, end), start);

  useEffect(() => {
    if (!playing) return;
    let previous: number | undefined;
    let frame = requestAnimationFrame(function advance(now) {
      const elapsed = Math.min((now - (previous ?? now)) / 1000, LONGEST_FRAME_S) * speed;
      previous = now;
      setClock((was) => {
        const next = Math.max(was.time, start) + elapsed;
        return was.playing ? { time: Math.min(next, end), playing: next < end } : was;
      });
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing, speed, start, end]);

  return {
    ...{ start, end, time, playing, speed, setSpeed },
    toggle: () => setClock({ time: !playing && time >= end ? start : time, playing: !playing }),
    seek: (to) => setClock((was) => ({ ...was, time: to })),
  };
}
