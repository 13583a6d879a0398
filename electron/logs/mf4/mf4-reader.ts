import { refuseIf } from '../../contract/input-error.ts';
import { leastBy, sumOf } from '../../models/numerics/statistics.ts';
import { unixTimeOfWallClock } from '../can/calendar.ts';
import type { LogReader, LogSink } from '../log-reader.ts';
import type { LogSource } from '../log-source.ts';
import { guessedEncoding } from '../text/encoding-doubt.ts';
import { ByteTexts } from './byte-texts.ts';
import { FrameSorter, SORTING_DEPTH } from './frame-sorter.ts';
import { groupReader, holdsFrames, type GroupReader, type Output } from './group-reader.ts';
import { openMeasurement, Unfinished, type Measurement } from './measurement.ts';
import { Mf4File, viewOf, type Block, type Damage } from './mf4-file.ts';
import { Omissions } from './omissions.ts';
import { withMembers, type DataGroup } from './structure.ts';
import { readProperties, readText } from './texts.ts';
import { unreadable } from './unreadable.ts';

const IDENTIFICATION_BYTES = 64;
const FINALISED = 'MDF     ';
const UNFINALISED = 'UnFinMF ';
const START_IS_LOCAL_TIME = 1;

const ascii = (bytes: Uint8Array, start: number, end: number): string =>
  String.fromCharCode(...bytes.subarray(start, end));

/** ASAM MDF 4: CAN bus logging and decoded channels. */
export const mf4Reader: LogReader = {
  format: 'ASAM MDF4',
  recognises: ({ head }) => [FINALISED, UNFINALISED].includes(ascii(head, 0, 8)) && /^\d\./.test(ascii(head, 8, 10)),
  async read(source, sink, options) {
    refuseOldVersions(source);
    const access = await source.randomAccess();
    let bytesRead = 0;
    const texts = new ByteTexts(options.encoding);
    const file = new Mf4File(access, texts, (bytes) => source.advance(Math.min(1, (bytesRead += bytes) / access.size)));

    const header = file.attempt(() => file.block(IDENTIFICATION_BYTES, 'HD'));
    if (!header) throw unreadable(source.name, file, 0);
    describeFile(file, header, source.head, sink);

    const measurement = openMeasurement(file, header.links[0], unfinishedSteps(source.head));
    const output = { sink, omissions: new Omissions(), sorter: new FrameSorter(sink) };
    const counts = readRecords(measurement, output);
    if (file.damage.length > 0 && counts.every((group) => group.deliveredCount === 0)) {
      throw unreadable(source.name, file, sumOf(counts.map((group) => group.withoutPayloadCount)));
    }
    output.omissions.report(sink);
    if (texts.doubt) sink.warn(guessedEncoding(source.name, texts.doubt));
    reportDamage(file.damage, sink);
  },
};

function refuseOldVersions({ head, name }: LogSource): void {
  const version = ascii(head, 8, 12);
  refuseIf(/^[1-3]\./.test(version), {
    en: `${name} is MDF ${version}, and only MDF 4 can be read. Convert it to MDF 4 with CANape, MDA or asammdf, or export it as CSV.`,
    ja: `${name} は MDF ${version} 形式です。読み込めるのは MDF 4 のみです。CANape、MDA、asammdf などで MDF 4 に変換するか、CSV に書き出してください。`,
  });
}

function unfinishedSteps(head: Uint8Array): number {
  if (ascii(head, 0, 8) !== UNFINALISED) return 0;
  return viewOf(head).getUint16(60, true) || Unfinished.counts | Unfinished.lastBlockLength;
}

function describeFile(file: Mf4File, { links, fields }: Block, head: Uint8Array, sink: LogSink): void {
  const start = Number(fields.getBigUint64(0, true) / 1000n) / 1e6;
  if (start > 0) sink.clockZero(fields.getUint8(12) & START_IS_LOCAL_TIME ? unixTimeOfWallClock(start) : start);

  const entries = [
    ['MDF version', ascii(head, 8, 16)],
    ['Written by', ascii(head, 16, 24)],
    ...(file.attempt(() => [['Comment', readText(file, links[5])], ...readProperties(file, links[5])]) ?? []),
  ];
  for (const [key, value] of entries) {
    const text = value.replaceAll('\0', '').trim();
    if (text) sink.metadata(key, text);
  }
}

type Counts = GroupReader['progress'];

function readRecords(measurement: Measurement, output: Output): Counts[] {
  const { dataGroups } = measurement;
  const counts = readTogether(measurement, dataGroups.filter(holdsFrames), output);
  output.sorter.finish();
  for (const dataGroup of dataGroups) {
    if (!holdsFrames(dataGroup)) counts.push(...readTogether(measurement, [dataGroup], output));
  }
  return counts;
}

/** Always advances the group that lags most, by so little that the sorter can restore the order of their frames. */
function readTogether(measurement: Measurement, dataGroups: DataGroup[], output: Output): Counts[] {
  const channelCount = withMembers(
    dataGroups.flatMap(({ groups }) => groups.flatMap(({ channels }) => channels)),
  ).length;
  const readers = dataGroups.map((dataGroup) => groupReader(measurement, dataGroup, output, channelCount));
  const step = Math.ceil(SORTING_DEPTH / (4 * readers.length));
  const open = [...readers];
  while (open.length > 0) {
    const lagging = leastBy(open, ({ progress }) => progress.latestTime);
    if (!lagging.advance(step)) open.splice(open.indexOf(lagging), 1);
  }
  measurement.release();
  return readers.map(({ progress }) => progress);
}

function reportDamage(damage: Damage[], sink: LogSink): void {
  const [first, ...others] = new Map(damage.map((one) => [one.address, one])).values();
  if (!first) return;
  sink.truncated({
    en: `Byte ${first.address}: ${first.reason.en}. The data before the damage was kept.`,
    ja: `${first.address} バイト目: ${first.reason.ja}。破損箇所より前のデータは読み込みました。`,
  });
  for (const { address, reason } of others) sink.skip(address, reason);
}
