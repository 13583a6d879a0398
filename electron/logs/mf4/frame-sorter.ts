import { MAX_PAYLOAD_BYTES, type LogSink } from '../log-reader.ts';
import { startingWith } from '../starting-with.ts';
import type { Bytes } from './records.ts';

/** A frame may come this many frames late and still be put in its place. */
export const SORTING_DEPTH = 100_000;
const CAPACITY = 2 * SORTING_DEPTH;
const FIRST_CAPACITY = 1024;

/** Passes frames on in time order, holding back a bounded number of them. */
export class FrameSorter {
  private readonly sink: LogSink;
  private times = new Float64Array(FIRST_CAPACITY);
  private ranks = new Uint32Array(FIRST_CAPACITY);
  private buses = new Uint16Array(FIRST_CAPACITY);
  private ids = new Uint32Array(FIRST_CAPACITY);
  private flags = new Uint8Array(FIRST_CAPACITY);
  private lengths = new Uint8Array(FIRST_CAPACITY);
  private payloads = new Uint8Array(FIRST_CAPACITY * MAX_PAYLOAD_BYTES);
  private readonly payload = new Uint8Array(MAX_PAYLOAD_BYTES);
  private readonly busNames: string[] = [];
  /** Slots of the arrays above: those in use, and those to be used again. */
  private held: number[] = [];
  private free: number[] = [];
  private rankCount = 0;
  private latestTime = -Infinity;
  private lateCount = 0;

  constructor(sink: LogSink) {
    this.sink = sink;
  }

  /** Frames of equal time come out in the order of their ranks, and within a rank as they came. */
  newRank(): number {
    return this.rankCount++;
  }

  add(
    time: number,
    rank: number,
    bus: number,
    id: number,
    flags: number,
    data: Bytes | undefined,
    length: number,
  ): void {
    if (this.held.length === CAPACITY) this.passOn(SORTING_DEPTH);
    else if (this.held.length === this.times.length) this.grow();
    const slot = this.free.pop() ?? this.held.length;
    this.held.push(slot);
    this.times[slot] = time;
    this.ranks[slot] = rank;
    this.buses[slot] = bus;
    this.ids[slot] = id;
    this.flags[slot] = flags;
    this.lengths[slot] = length;
    if (!data) return;
    const start = slot * MAX_PAYLOAD_BYTES;
    for (let index = 0; index < length; index++) this.payloads[start + index] = data.view.getUint8(data.at + index);
  }

  finish(): void {
    this.passOn(this.held.length);
    if (this.lateCount === 0) return;
    this.sink.warn({
      en: `Some frames are stored too far from their place in time to be listed in order (frames: ${this.lateCount}).`,
      ja: `${this.lateCount} 件のフレームは、本来の時刻から離れた位置に保存されているため、時刻順に並んでいません。`,
    });
  }

  private grow(): void {
    this.times = startingWith(this.times, new Float64Array(CAPACITY));
    this.ranks = startingWith(this.ranks, new Uint32Array(CAPACITY));
    this.buses = startingWith(this.buses, new Uint16Array(CAPACITY));
    this.ids = startingWith(this.ids, new Uint32Array(CAPACITY));
    this.flags = startingWith(this.flags, new Uint8Array(CAPACITY));
    this.lengths = startingWith(this.lengths, new Uint8Array(CAPACITY));
    this.payloads = startingWith(this.payloads, new Uint8Array(CAPACITY * MAX_PAYLOAD_BYTES));
  }

  private passOn(count: number): void {
    const { times, ranks, payload, payloads } = this;
    this.held.sort((a, b) => times[a] - times[b] || ranks[a] - ranks[b]);
    this.free = this.held.slice(0, count);
    this.held = this.held.slice(count);
    for (const slot of this.free) {
      const length = this.lengths[slot];
      for (let index = 0; index < length; index++) payload[index] = payloads[slot * MAX_PAYLOAD_BYTES + index];
      if (times[slot] < this.latestTime) this.lateCount++;
      else this.latestTime = times[slot];
      const bus = (this.busNames[this.buses[slot]] ??= String(this.buses[slot]));
      this.sink.frame(times[slot], bus, this.ids[slot], this.flags[slot], payload, length);
    }
  }
}
