import { FrameFlag } from '../../electron/logs/log-reader.ts';

/** The frames of a collecting sink, each as short text: `1.5 can0 1a0 extended fd 1122`. */
export const framesAsText = ({ frames }) =>
  frames.map(({ time, bus, id, flags, data }) => {
    const kinds = Object.keys(FrameFlag).filter((kind) => flags & FrameFlag[kind]);
    return [Number(time.toFixed(6)), bus, id.toString(16), ...kinds, data].join(' ').trimEnd();
  });
