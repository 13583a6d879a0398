import { FrameFlag } from '../../electron/logs/log-reader.ts';

const MESSAGE_COUNT = 80;
const FRAMES_PER_SECOND = 2000;

function payload(index, length) {
  const bytes = Buffer.alloc(length);
  // A counter and a noisy value among slow ones, so that it compresses about as real traffic does.
  for (let at = 0; at < length; at++)
    bytes[at] = at < 2 ? Math.imul(index + at, 0x9e3779b1) >>> 24 : index >> (4 + (at % 16));
  return bytes.toString('hex');
}

/** Frame `index` of simulated classic traffic on two buses, in the shape that the collecting sink gives. */
export function trafficFrame(index) {
  const message = index % MESSAGE_COUNT;
  const extended = message % 10 === 9;
  return {
    time: index / FRAMES_PER_SECOND,
    bus: String(1 + (message % 2)),
    id: extended ? 0x18fe_f000 + message : 0x80 + 21 * message,
    flags: extended ? FrameFlag.extended : 0,
    data: payload(index, message % 8 === 7 ? 1 + (message % 7) : 8),
  };
}

/** Traffic with every kind of frame in it: empty, remote, error and CAN FD too. */
export function mixedTraffic(count) {
  return Array.from({ length: count }, (_, index) => {
    const frame = trafficFrame(index);
    const kinds = [
      { data: '' },
      { flags: frame.flags | FrameFlag.remote, data: '' },
      { id: 0, flags: FrameFlag.error, data: '' },
      { flags: frame.flags | FrameFlag.fd, data: payload(index, [3, 12, 20, 64][index % 4]) },
    ];
    return { ...frame, ...kinds[(index + 5) % 9] };
  });
}
