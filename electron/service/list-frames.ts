import path from 'node:path';
import { refuseIf } from '../contract/input-error.ts';
import { describeLosses } from '../contract/log-losses.ts';
import type { ReadOptions } from '../contract/read-options.ts';
import type { Wording } from '../contract/wording.ts';
import { signalDecoder } from '../logs/dbc/decode-signal.ts';
import { messageMatcher } from '../logs/dbc/match-message.ts';
import { Overlaps } from '../logs/dbc/overlaps.ts';
import { parseDbc } from '../logs/dbc/parse-dbc.ts';
import { withFileSource } from '../logs/file-source.ts';
import { FrameFlag, type LogSink, type TableWriter } from '../logs/log-reader.ts';
import { readLog } from '../logs/readers.ts';
import { ReportBuilder } from '../logs/report-builder.ts';
import { asBuffer } from '../logs/text/encoding.ts';

export interface ListedFrame {
  /** In s from the first frame. */
  t: number;
  channel: string;
  id: number;
  extended: boolean;
  fd: boolean;
  remote: boolean;
  error: boolean;
  /** Lower-case hex. */
  data: string;
  /** With a DBC: its message there, or null, and the signals that this frame carries. */
  message?: string | null;
  signals?: Record<string, number>;
}

export interface FrameListing {
  file: string;
  options: ReadOptions;
  dbcs: { name: string; content: Uint8Array; bus: string | null }[];
  onFrame: (frame: ListedFrame) => void;
  /** Awaited between the file's chunks, so that a slow reader of the list holds up the file rather than fills memory. */
  drained: () => Promise<void>;
}

type Decode = (data: Uint8Array, length: number) => Pick<ListedFrame, 'message' | 'signals'>;

class ListingSink extends ReportBuilder implements LogSink {
  readonly idleDbcs: Set<string>;
  readonly overlaps = new Overlaps();
  private readonly listing: FrameListing;
  private readonly dbcs;
  private readonly decoders = new Map<string, Decode>();
  private firstTime: number | undefined;

  constructor(listing: FrameListing) {
    super();
    this.listing = listing;
    this.idleDbcs = new Set(listing.dbcs.map((dbc) => dbc.name));
    this.dbcs = listing.dbcs.map(({ name, content, bus }) => {
      const dbc = parseDbc(content, name);
      dbc.warnings.forEach((warning) => this.warn(warning));
      return { name, bus, match: messageMatcher(dbc) };
    });
  }

  table(): TableWriter {
    return { append: (_times, _columns, count) => void (this.report.rows += count) };
  }

  frame(time: number, bus: string, id: number, flags: number, data: Uint8Array, length: number): void {
    this.report.frames++;
    const has = (flag: number): boolean => (flags & flag) !== 0;
    const frame: ListedFrame = {
      t: Math.round((time - (this.firstTime ??= time)) * 1e9) / 1e9,
      channel: bus,
      id,
      extended: has(FrameFlag.extended),
      fd: has(FrameFlag.fd),
      remote: has(FrameFlag.remote),
      error: has(FrameFlag.error),
      data: has(FrameFlag.remote) ? '' : asBuffer(data).toString('hex', 0, length),
    };
    if (this.dbcs.length > 0) {
      const carriesData = !frame.remote && !frame.error;
      Object.assign(frame, carriesData ? this.decoderFor(frame, length)(data, length) : { message: null, signals: {} });
    }
    this.listing.onFrame(frame);
  }

  /** A DBC named for the bus serves it alone. Among several, one whose message has the frame's length comes first. */
  private decoderFor({ channel, id, extended }: ListedFrame, firstLength: number): Decode {
    const key = `${id} ${extended} ${channel}`;
    const known = this.decoders.get(key);
    if (known) return known;
    const bus = this.dbcs.some((dbc) => dbc.bus === channel) ? channel : null;
    const matches = this.dbcs.flatMap((dbc) => {
      const found = dbc.bus === bus ? dbc.match(id, extended) : undefined;
      if (found) this.idleDbcs.delete(dbc.name);
      return found ? [{ dbcName: dbc.name, message: found.message }] : [];
    });
    const taken = matches.find((match) => match.message.length === firstLength) ?? matches.at(0);
    if (taken) this.overlaps.add(channel, taken, matches);
    const message = taken?.message;
    const signals =
      message?.signals.map((signal) => ({ name: signal.name, read: signalDecoder(message, signal) })) ?? [];
    const decode: Decode = (data, length) => ({
      message: message?.name ?? null,
      signals: Object.fromEntries(
        signals.flatMap(({ name, read }) => {
          const value = read(data, 0, length);
          return value === undefined ? [] : [[name, value]];
        }),
      ),
    });
    this.decoders.set(key, decode);
    return decode;
  }
}

/** Streams a CAN log's frames without storing them. Returns what the user should know of the reading. */
export async function listFrames(listing: FrameListing): Promise<Wording[]> {
  const name = path.basename(listing.file);
  const sink = new ListingSink(listing);
  const format = await withFileSource(
    { path: listing.file, name },
    () => undefined,
    (source) => {
      const chunks = source.chunks.bind(source);
      source.chunks = async function* () {
        for await (const chunk of chunks()) {
          yield chunk;
          await listing.drained();
        }
      };
      return readLog(source, sink, listing.options);
    },
  );
  const { rows, frames } = sink.report;
  const noFrames = { en: `${name} holds no CAN frames.`, ja: `${name} に CAN フレームはありません。` };
  refuseIf(frames === 0 && rows > 0, {
    en: `${noFrames.en} It holds decoded signals, which "debrief channels" lists.`,
    ja: `${noFrames.ja}デコード済みの信号は「debrief channels」で一覧できます。`,
  });
  const idle = [...sink.idleDbcs].map((dbc) => ({
    en: `${dbc} matches no frame of ${name}. Choose the DBC of this vehicle and bus.`,
    ja: `${dbc} は ${name} のどのフレームにも一致しません。この車両とバスの DBC を選んでください。`,
  }));
  return [...describeLosses(format, sink.report), ...sink.overlaps.warnings(), ...(frames === 0 ? [noFrames] : idle)];
}
