import { InputError, required } from '../../contract/input-error.ts';
import type { SpeedMatch, SpeedSource } from '../../contract/viewer.ts';
import { matchSpeeds } from '../../models/numerics/match-speeds.ts';
import type { Job } from '../job.ts';
import { openLog } from '../log-channels.ts';

export function alignBySpeed(job: Job, fixed: SpeedSource, moving: SpeedSource): SpeedMatch {
  const [first, second] = [fixed, { ...moving, log: { ...moving.log, offset: 0 } }].map((source) => {
    const log = openLog(job.project, source.log);
    const where = `${log.info.name}: "${source.channel}"`;
    const channel = log.channels.find(({ name }) => name === source.channel);
    if (channel) return { where, series: channel.read() };
    throw new InputError({ en: `${where} is not among the channels.`, ja: `${where} というチャンネルがありません。` });
  });
  return required(
    matchSpeeds(first.series, second.series, (fraction) => job.progress(fraction)),
    {
      en: `${first.where} and ${second.where} cannot be matched: each needs 10 s in which the speed changes. Align them by clock or by hand.`,
      ja: `${first.where} と ${second.where} は照合できません。どちらにも速度が変化する 10 秒以上の区間が必要です。時計または手動で合わせてください。`,
    },
  );
}
