import type { Column } from '../../logs/log-reader.ts';
import { startingWith } from '../../logs/starting-with.ts';
import { toBlob } from '../blobs.ts';
import type { ChunkWriter } from './chunk-writer.ts';

const FIRST_CAPACITY = 16;

/** The samples of one time axis that wait to be written, and what is known of those already written. */
export abstract class StreamBuffer {
  id: number | undefined;
  count = 0;
  minTime = Infinity;
  maxTime = -Infinity;
  longestStep = 0;
  stepsBack = 0;
  longestStepBack = 0;
  /** The stored time from which the longest step back was taken. */
  longestStepBackFrom = 0;
  waiting = 0;
  protected times: Float64Array = new Float64Array(FIRST_CAPACITY);
  private previousTime = NaN;

  abstract flush(writer: ChunkWriter): void;

  /** Writes the waiting times as a chunk, and returns its id. */
  protected flushTimes(writer: ChunkWriter, streamId: number, frames: Uint8Array | null): number {
    const { times, waiting } = this;
    let min = Infinity;
    let max = -Infinity;
    let previous = this.previousTime;
    for (let i = 0; i < waiting; i++) {
      const time = times[i];
      const step = time - previous;
      if (step > this.longestStep) this.longestStep = step;
      if (step < 0) this.noteStepBack(previous, -step);
      if (time < min) min = time;
      if (time > max) max = time;
      previous = time;
    }
    this.previousTime = previous;
    this.minTime = Math.min(this.minTime, min);
    this.maxTime = Math.max(this.maxTime, max);
    this.count += waiting;
    this.waiting = 0;
    return writer.addTimes(streamId, min, max, toBlob(times, waiting), frames);
  }

  private noteStepBack(from: number, length: number): void {
    this.stepsBack++;
    if (length <= this.longestStepBack) return;
    this.longestStepBack = length;
    this.longestStepBackFrom = from;
  }
}

export class FrameBuffer extends StreamBuffer {
  longestPayload = 0;
  private readonly bus: string;
  private readonly canId: number | null;
  private readonly extended: boolean;
  private frames = new Uint8Array(FIRST_CAPACITY * 10);
  private used = 0;

  constructor(bus: string, canId: number | null, extended: boolean) {
    super();
    this.bus = bus;
    this.canId = canId;
    this.extended = extended;
  }

  add(time: number, flags: number, data: Uint8Array, length: number): void {
    if (this.waiting === this.times.length || this.used + 2 + length > this.frames.length) this.makeRoom(length);
    this.times[this.waiting++] = time;
    const { frames } = this;
    let at = this.used;
    frames[at++] = flags;
    frames[at++] = length;
    let i = 0;
    // Four at a time, as the loop's own checks cost more than the copying.
    for (; i + 4 <= length; i += 4, at += 4) {
      frames[at] = data[i];
      frames[at + 1] = data[i + 1];
      frames[at + 2] = data[i + 2];
      frames[at + 3] = data[i + 3];
    }
    for (; i < length; i++) frames[at++] = data[i];
    this.used = at;
    if (length > this.longestPayload) this.longestPayload = length;
  }

  flush(writer: ChunkWriter): void {
    if (this.waiting === 0) return;
    this.id ??= writer.addStream(this.bus, this.canId, this.extended);
    this.flushTimes(writer, this.id, this.frames.subarray(0, this.used));
    this.used = 0;
  }

  private makeRoom(length: number): void {
    if (this.waiting === this.times.length) this.times = startingWith(this.times, new Float64Array(this.waiting * 2));
    if (this.used + 2 + length <= this.frames.length) return;
    this.frames = startingWith(this.frames, new Uint8Array(this.frames.length * 2 + length));
  }
}

export class TableBuffer extends StreamBuffer {
  readonly columns: Column[];
  readonly filledCells: number[];
  channelIds: number[] = [];
  private values: Float64Array[];

  constructor(columns: Column[]) {
    super();
    this.columns = columns;
    this.filledCells = columns.map(() => 0);
    this.values = columns.map(() => new Float64Array(FIRST_CAPACITY));
  }

  /** Takes rows `from` up to `to`, with each time passed through `storedTime`. */
  add(
    times: Float64Array,
    columns: readonly Float64Array[],
    from: number,
    to: number,
    storedTime: (time: number) => number,
  ): void {
    const needed = this.waiting + to - from;
    if (needed > this.times.length) {
      const capacity = Math.max(needed, this.times.length * 2);
      this.times = startingWith(this.times, new Float64Array(capacity));
      this.values = this.values.map((values) => startingWith(values, new Float64Array(capacity)));
    }
    this.values.forEach((values, index) => values.set(columns[index].subarray(from, to), this.waiting));
    for (let row = from; row < to; row++) this.times[this.waiting++] = storedTime(times[row]);
  }

  flush(writer: ChunkWriter): void {
    if (this.id === undefined) {
      const streamId = (this.id = writer.addStream(null, null, false));
      this.channelIds = this.columns.map(() => writer.addChannel(streamId));
    }
    const length = this.waiting;
    if (length === 0) return;
    const chunkId = this.flushTimes(writer, this.id, null);
    this.values.forEach((values, index) => {
      this.filledCells[index] += writer.addValues(this.channelIds[index], chunkId, values, length);
    });
  }

  /** Gives back its memory, for files that have many tables one after another. */
  shrink(): void {
    if (this.waiting > 0 || this.times.length === FIRST_CAPACITY) return;
    this.times = new Float64Array(FIRST_CAPACITY);
    this.values = this.columns.map(() => new Float64Array(FIRST_CAPACITY));
  }
}
