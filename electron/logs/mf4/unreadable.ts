import { InputError } from '../../contract/input-error.ts';
import type { Wording } from '../../contract/wording.ts';
import { CUT_IN_TRANSPOSED, CUT_SHORT, type Mf4File } from './mf4-file.ts';

const DESCRIPTIONS_LOST: Wording = {
  en: 'the file is cut short, and the description of its channels lay beyond the cut; records mean nothing without it',
  ja: 'ファイルが途中で終わっており、その先にあったチャンネルの定義が失われています（定義がないとレコードを解釈できません）',
};

const payloadsLost = (count: number): Wording => ({
  en: `the file is cut short, and the data bytes of its CAN frames lay beyond the cut; of ${count} frames only the times and ids are left`,
  ja: `ファイルが途中で終わっており、その先にあった CAN フレームのデータバイトが失われています（${count} フレームの時刻と ID だけが残っています）`,
});

function reasonFor(file: Mf4File, framesWithoutPayload: number): Wording {
  const [{ reason }] = file.damage;
  if (reason !== CUT_SHORT) return reason;
  if (framesWithoutPayload > 0) return payloadsLost(framesWithoutPayload);
  if (file.damage.some((damage) => damage.reason === CUT_IN_TRANSPOSED)) return CUT_IN_TRANSPOSED;
  return file.lacksDescriptions ? DESCRIPTIONS_LOST : reason;
}

/** For a damaged file that gave nothing. Of a cut one, it says why the part before the cut is of no use. */
export function unreadable(name: string, file: Mf4File, framesWithoutPayload: number): InputError {
  const [{ address }] = file.damage;
  const { en, ja } = reasonFor(file, framesWithoutPayload);
  return new InputError({
    en: `${name}, byte ${address}: ${en}. No data could be read. Copy or export the file again.`,
    ja: `${name} の ${address} バイト目: ${ja}。データを読み込めませんでした。もう一度コピーまたは書き出しをしてください。`,
  });
}
