import { MAX_STANDARD_ID } from '../../logs/can/frame.ts';
import { FrameFlag } from '../../logs/log-reader.ts';
import { FrameBuffer } from './stream-buffers.ts';

/** A stream's key is its id, with this bit for an extended one. Error frames have no id. */
const EXTENDED_KEY = 2 ** 29;
const ERROR_KEY = -1;
const QUICK_BUSES = 16;

interface Bus {
  name: string;
  byKey: Map<number, FrameBuffer>;
  /** The streams of standard ids again, as a list is several times quicker than a map. Empty after the first buses. */
  byStandardId: (FrameBuffer | undefined)[];
}

/** Finds each frame's stream, by bus and id. It runs for every frame of an import. */
export function streamFinder(register: (stream: FrameBuffer) => void) {
  const buses = new Map<string, Bus>();
  const quickBuses: Bus[] = [];

  function busNamed(name: string): Bus {
    for (let index = 0; index < quickBuses.length; index++)
      if (quickBuses[index].name === name) return quickBuses[index];
    return buses.get(name) ?? addBus(name);
  }

  function addBus(name: string): Bus {
    const isQuick = quickBuses.length < QUICK_BUSES;
    const bus: Bus = {
      name,
      byKey: new Map(),
      byStandardId: Array.from({ length: isQuick ? MAX_STANDARD_ID + 1 : 0 }),
    };
    if (isQuick) quickBuses.push(bus);
    buses.set(name, bus);
    return bus;
  }

  function addStream(bus: Bus, key: number): FrameBuffer {
    const stream = new FrameBuffer(bus.name, key === ERROR_KEY ? null : key % EXTENDED_KEY, key >= EXTENDED_KEY);
    register(stream);
    bus.byKey.set(key, stream);
    if (key >= 0 && key < bus.byStandardId.length) bus.byStandardId[key] = stream;
    return stream;
  }

  return (busName: string, id: number, flags: number): FrameBuffer => {
    const bus = busNamed(busName);
    const key = flags & FrameFlag.error ? ERROR_KEY : flags & FrameFlag.extended ? id + EXTENDED_KEY : id;
    const known = key >= 0 && key < bus.byStandardId.length ? bus.byStandardId[key] : bus.byKey.get(key);
    return known ?? addStream(bus, key);
  };
}
