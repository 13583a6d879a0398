import { FrameFlag } from '../../electron/logs/log-reader.ts';

// Frames have the shape that the collecting sink gives: {time, bus, id, flags, data (hex)}.

const FD_LENGTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64];

const hexId = ({ id, flags }, digits) =>
  id
    .toString(16)
    .toUpperCase()
    .padStart(flags & FrameFlag.extended ? 8 : digits, '0');
const spaced = (data) => data.toUpperCase().replace(/..(?=.)/g, '$& ');
const lengthCode = (data) => FD_LENGTHS.indexOf(data.length / 2);
const lines = (all) => `${all.join('\n')}\n`;

export function candumpLine(frame) {
  const { time, bus, flags, data } = frame;
  const start = `(${time.toFixed(6)}) ${bus}`;
  if (flags & FrameFlag.error) return `${start} 20000080#0000000000000000`;
  const mark = flags & FrameFlag.remote ? 'R' : flags & FrameFlag.fd ? '#1' : '';
  return `${start} ${hexId(frame, 3)}#${mark}${data.toUpperCase()}`;
}

export const ASC_HEADER = [
  'date Tue Mar 5 02:07:09.250 pm 2024',
  'base hex  timestamps absolute',
  'internal events logged',
  'Begin Triggerblock Tue Mar 5 02:07:09.250 pm 2024',
  '   0.000000 Start of measurement',
];

export function ascLine({ time, bus, id, flags, data }) {
  const start = time.toFixed(6).padStart(11);
  if (flags & FrameFlag.error) return `${start} ${bus}  ErrorFrame`;
  const name = `${id.toString(16).toUpperCase()}${flags & FrameFlag.extended ? 'x' : ''}`;
  if (flags & FrameFlag.fd) {
    const sizes = `${lengthCode(data).toString(16)} ${data.length / 2}`;
    return `${start} CANFD   ${bus} Rx ${name.padStart(10)}  1 0 ${sizes} ${spaced(data)}  130000  130  3000 0 0 0 0 0`;
  }
  const content = flags & FrameFlag.remote ? 'r' : `d ${data.length / 2} ${spaced(data)}`;
  return `${start} ${bus}  ${name.padEnd(15)} Rx   ${content}`;
}

function trcLine(frame, index) {
  const { time, bus, flags, data } = frame;
  const start = `${String(index + 1).padStart(7)} ${(time * 1000).toFixed(3).padStart(13)}`;
  if (flags & FrameFlag.error) return `${start} ER ${bus}  - Rx -  5  04 00 02 00 00`;
  const type = flags & FrameFlag.remote ? 'RR' : flags & FrameFlag.fd ? 'FB' : 'DT';
  return `${start} ${type} ${bus} ${hexId(frame, 4)} Rx -  ${lengthCode(data)}  ${spaced(data)}`;
}

function csvRow({ time, bus, id, flags, data }) {
  const bits = Object.values(FrameFlag).map((bit) => (flags & bit ? 1 : 0));
  return [time.toFixed(6), bus, `0x${id.toString(16)}`, ...bits, data.length / 2, data].join();
}

export const writeCandump = (frames) => lines(frames.map(candumpLine));
export const writeAsc = (frames) => lines([...ASC_HEADER, ...frames.map(ascLine), 'End TriggerBlock']);
export const writeTrc = (frames) => lines([';$FILEVERSION=2.1', ';$COLUMNS=N,O,T,B,I,d,R,L,D', ...frames.map(trcLine)]);
export const writeCanCsv = (frames) =>
  lines([`Time,Bus,CAN ID,${Object.keys(FrameFlag).join()},Length,Data`, ...frames.map(csvRow)]);
