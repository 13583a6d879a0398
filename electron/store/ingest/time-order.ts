import { InputError } from '../../contract/input-error.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { choice } from '../../logs/csv/csv-messages.ts';
import { timeOrder } from '../../models/numerics/series.ts';
import { fromBlob } from '../blobs.ts';
import type { ChunkWriter } from './chunk-writer.ts';
import { JITTER_SECONDS, RESTART_PAUSE } from './log-clock.ts';
import type { StreamBuffer } from './stream-buffers.ts';

/** Moving one block of rows back into its place changes neighbours at no more than this many seams. */
const SEAMS_PER_STEP_BACK = 4;

/**
 * True where sorting would shuffle two stretches of the file into each other, as it would after a clock restart,
 * rather than put displaced rows back.
 */
function coversTimeTwice(stream: StreamBuffer, writer: ChunkWriter): boolean {
  if (stream.id === undefined) return false;
  const times = fromBlob(Buffer.concat(writer.readTimes(stream.id)));
  const order = timeOrder(times);
  let seams = 0;
  for (let i = 1; i < order.length; i++) if (order[i] !== order[i - 1] + 1) seams++;
  return seams > SEAMS_PER_STEP_BACK * stream.stepsBack;
}

/** Throws the question that only the user can answer, where the file's time steps back over ground it has covered. */
export function refuseRepeatedTime(fileName: string, streams: StreamBuffer[], writer: ChunkWriter): void {
  const repeated = streams.find((stream) => stream.longestStepBack > JITTER_SECONDS && coversTimeTwice(stream, writer));
  if (!repeated) return;
  const at = repeated.longestStepBackFrom.toFixed(2);
  const by = repeated.longestStepBack.toFixed(2);
  throw new InputError(
    {
      en: `${fileName}: ${at} s after the first sample, time steps back by ${by} s and covers the same seconds again. Either the clock started again, or rows of one drive are out of order.`,
      ja: `${fileName}: 最初のサンプルから ${at} 秒の位置で時刻が ${by} 秒戻り、同じ時間帯が繰り返されています。時計がリセットされたか、行の順序が入れ替わっています。`,
    },
    {
      option: 'stepBack',
      choices: [
        choice('continue', 'The clock started again: keep the file’s order', '時計のリセット：ファイルの順序を保つ'),
        choice('sort', 'Rows are out of order: sort them by time', '順序の入れ替わり：時刻順に並べ替える'),
      ],
    },
  );
}

export function timeOrderWarnings(streams: StreamBuffer[], restarts: number): Wording[] {
  const stepsBack = streams.reduce((sum, stream) => sum + stream.stepsBack, 0);
  const longest = streams.reduce((most, stream) => Math.max(most, stream.longestStepBack), 0).toPrecision(3);
  return [
    ...when(stepsBack > 0, {
      en: `Time steps back ${stepsBack} time(s), by up to ${longest} s. The samples were put in time order.`,
      ja: `時刻が ${stepsBack} 回（最大 ${longest} 秒）戻っています。サンプルを時刻順に並べ替えました。`,
    }),
    ...when(restarts > 0, {
      en: `The clock starts again ${restarts} time(s). Each later part follows the one before after a pause of ${RESTART_PAUSE} s.`,
      ja: `時計が ${restarts} 回リセットされています。各区間は ${RESTART_PAUSE} 秒の空白を挟んで続けました。`,
    }),
  ];
}
