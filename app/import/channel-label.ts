import type { ChannelInfo } from '../../electron/contract/log.ts';
import type { Inspection } from '../../electron/contract/runs.ts';

export const channelKey = (log: string, name: string): string => `${log} ${name}`;

/** Its name, followed by its file's where the run has several. */
export function channelLabel({ logs }: Inspection, { log, name }: ChannelInfo): string {
  return logs.length > 1 ? `${name} · ${logs.find(({ hash }) => hash === log)?.name}` : name;
}
