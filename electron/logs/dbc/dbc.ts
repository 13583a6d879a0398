import type { Wording } from '../../contract/wording.ts';

/** A signal is in a frame only while the signal named here has a raw value in one of the inclusive ranges. */
export interface Multiplexing {
  multiplexer: string;
  ranges: [from: number, to: number][];
}

export interface DbcSignal {
  /** Unique within its message. */
  name: string;
  unit: string;
  /** As in the DBC: the least significant bit of an Intel signal, the most significant of a Motorola one. */
  startBit: number;
  bitCount: number;
  byteOrder: 'intel' | 'motorola';
  type: 'unsigned' | 'signed' | 'float';
  factor: number;
  offset: number;
  /** The value table, keyed by decoded value (raw × factor + offset). */
  labels?: Map<number, string>;
  comment?: string;
  multiplexing?: Multiplexing;
}

export interface DbcMessage {
  /** As the file has it. Real DBCs repeat a name under several ids. */
  name: string;
  /** Without flag bits. */
  id: number;
  extended: boolean;
  /** Bytes. */
  length: number;
  /** True where frames are matched by parameter group number, whoever sends them. */
  j1939: boolean;
  signals: DbcSignal[];
}

export interface Dbc {
  messages: DbcMessage[];
  warnings: Wording[];
  encoding: string;
}
