import type { RunLog } from '../../contract/run.ts';
import type { DrawnChannel, SignalWindow } from '../../contract/viewer.ts';
import { typicalStep } from '../../models/numerics/series.ts';
import { ZoomIndex } from '../../models/numerics/zoom-index.ts';
import type { Project } from '../../store/project.ts';
import { openLog } from '../log-channels.ts';
import { requireRun } from '../roles/car-signals.ts';

interface IndexedChannel {
  index: ZoomIndex;
  /** A longer silence, in s, breaks the line. */
  maxHole: number;
  labels: DrawnChannel['labels'];
}

/** At 16 bytes a sample, about a gigabyte. */
const SAMPLES_KEPT = 64e6;
const LABELS_SENT = 32;

/** Channels that were drawn lately, the least recent first. They live as long as the model process. */
const kept = new Map<string, IndexedChannel>();

function keep(key: string, channel: IndexedChannel): void {
  kept.delete(key);
  let room = SAMPLES_KEPT - channel.index.series.times.length;
  for (const [otherKey, other] of [...kept].reverse())
    if ((room -= other.index.series.times.length) < 0) kept.delete(otherKey);
  kept.set(key, channel);
}

function indexChannel(project: Project, log: RunLog, name: string): IndexedChannel | undefined {
  const channel = openLog(project, log).channels.find((candidate) => candidate.name === name);
  if (!channel) return undefined;
  const series = channel.read();
  const labels = [...(channel.labels ?? [])];
  return {
    index: new ZoomIndex(series),
    maxHole: Math.max(2, 10 * typicalStep(series.times) || 0),
    labels: labels.length <= LABELS_SENT ? labels : [],
  };
}

export function drawChannels(
  project: Project,
  { runId, channels, from, to }: SignalWindow,
  columns: number,
): DrawnChannel[] {
  const { logs } = requireRun(project, runId);
  return channels.flatMap((ref) => {
    const log = logs.find(({ hash }) => hash === ref.log);
    if (!log) return [];
    const stored = project.logs.find(log.hash);
    const key = JSON.stringify([project.file, stored?.id, stored?.info.options, log, ref.name]);
    const channel = kept.get(key) ?? indexChannel(project, log, ref.name);
    if (!channel) return [];
    keep(key, channel);
    return { ...ref, ...channel.index.draw(from, to, columns, channel.maxHole), labels: channel.labels };
  });
}
