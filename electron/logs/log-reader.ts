import type { ReadOptions } from '../contract/read-options.ts';
import type { Wording } from '../contract/wording.ts';
import type { LogSource } from './log-source.ts';

/** Bits of a frame's `flags`. They are stored in projects, so their values never change. */
export const FrameFlag = { extended: 1, fd: 2, remote: 4, error: 8 } as const;

export const MAX_PAYLOAD_BYTES = 64;

export interface Column {
  /** As the file has it; repeats are allowed, and the store numbers them. */
  name: string;
  /** As the file has it; empty where it gives none. */
  unit: string;
  /** Text for some values. A column of words is coded 0, 1, 2…; the reader may add to this until it returns. */
  labels?: Map<number, string>;
  /** True for a column of words, whose codes mean nothing as numbers. May be set until the reader returns. */
  isText?: boolean;
}

/** Columns that share one time axis. */
export interface TableWriter {
  /**
   * Takes the first `count` rows, in file order, and copies them, so the reader can reuse its arrays.
   * NaN is a missing sample.
   */
  append(times: Float64Array, columns: readonly Float64Array[], count: number): void;
}

/** Receives a log as it is read. Times are seconds on the file's own clock, whatever its zero. */
export interface LogSink {
  /** Copies the first `length` bytes of `data`. `id` has no flag bits, and `bus` is spelled as in the file. */
  frame(time: number, bus: string, id: number, flags: number, data: Uint8Array, length: number): void;
  table(columns: Column[]): TableWriter;
  /** The Unix time, in s, at which the file's clock reads 0. Not called where the file has no absolute time. */
  clockZero(unixSeconds: number): void;
  metadata(key: string, value: string): void;
  /** One line (from 1) of a text file, or object (by byte offset) of a binary one, that gave no data. */
  skip(place: number, reason: Wording): void;
  warn(warning: Wording): void;
  /** The file is cut or damaged from here on. What came before stands. */
  truncated(where: Wording): void;
}

export interface LogReader {
  /** Stored with each log and shown in its report. */
  format: string;
  /** Judges by `source.head`, never by the file's name. */
  recognises(source: LogSource, options: ReadOptions): boolean;
  /** Throws `InputError` where nothing can be read or the file is ambiguous. */
  read(source: LogSource, sink: LogSink, options: ReadOptions): Promise<void>;
}
