import { offsetByClock, ownSpeedChannel } from '../contract/alignment.ts';
import { fixed as toFixed } from '../contract/format-number.ts';
import type { LogInfo } from '../contract/log.ts';
import type { RunLog } from '../contract/run.ts';
import type { SpeedSource } from '../contract/viewer.ts';
import type { Service } from '../service/service.ts';
import { roleChoicesOf, type LogFlags } from './log-options.ts';
import { refusal } from './output.ts';

interface Member {
  log: LogInfo;
  use: RunLog;
}

const byHand = ({ log }: Member): string => `--log-offset ${log.name}=SECONDS`;

/** Its channel that is mapped to own speed, or else to the lead's, or else its only speed. */
async function speedOf(service: Service, member: Member, flags: LogFlags): Promise<SpeedSource> {
  const { channels, mapping } = await service.call('runs.inspect', { logs: [member.use] });
  const { own_speed, lead_speed } = roleChoicesOf(flags);
  const chosen = [own_speed, lead_speed].flatMap((choice) => choice?.channel.replace(`${member.log.name}:`, '') ?? []);
  const channel =
    chosen.find((name) => channels.some((candidate) => candidate.name === name)) ??
    ownSpeedChannel(member.log.hash, channels, mapping.cars[0].roles);
  if (channel !== undefined) return { log: member.use, channel };
  throw refusal(
    `${member.log.name} has no one channel that is plainly its speed. Align it in the app, or use ${byHand(member)}.`,
  );
}

async function alignOne(service: Service, first: Member, other: Member, flags: LogFlags): Promise<[RunLog, string]> {
  const placed = (offset: number, alignment: RunLog['alignment'], how: string): [RunLog, string] => [
    { ...other.use, offset, alignment },
    `${other.log.name} begins at ${toFixed(offset, 3)} s of ${first.log.name}, ${how}.`,
  ];
  const given = flags.logOffset?.findLast(({ name }) => name === other.log.name);
  if (given) return placed(given.seconds, 'hand', 'as given');
  if (flags.align === 'speed') {
    const [fixed, moving] = [await speedOf(service, first, flags), await speedOf(service, other, flags)];
    const { offset, uncertainty, correlation, sure } = await service.call('viewer.matchSpeeds', { fixed, moving });
    const evidence = `"${moving.channel}" against "${fixed.channel}": ±${uncertainty.toFixed(3)} s, correlation ${correlation.toFixed(4)}`;
    if (sure) return placed(offset, 'speed', `by speed (${evidence})`);
    throw refusal(
      `The speeds of ${other.log.name} and ${first.log.name} fit best at ${toFixed(offset, 2)} s, but not surely (${evidence}). Check it in the app, or use ${byHand(other)}.`,
    );
  }
  const offset = offsetByClock(first.log, other.log);
  if (offset !== null) return placed(offset, 'clock', 'by their clocks');
  throw refusal(
    `${other.log.name} and ${first.log.name} have no dates that overlap. Use --align speed, or ${byHand(other)}.`,
  );
}

/** Puts logs on the first one's time axis, and says how. */
export async function alignLogs(
  service: Service,
  [first, ...others]: Member[],
  flags: LogFlags,
): Promise<{ logs: RunLog[]; notes: string[] }> {
  const stray = flags.logOffset?.find(({ name }) => !others.some(({ log }) => log.name === name));
  if (stray) throw refusal(`--log-offset names ${stray.name}, which is not one of the logs after the first.`);
  const aligned: [RunLog, string][] = [];
  for (const other of others) aligned.push(await alignOne(service, first, other, flags));
  return { logs: [first.use, ...aligned.map(([log]) => log)], notes: aligned.map(([, note]) => note) };
}
