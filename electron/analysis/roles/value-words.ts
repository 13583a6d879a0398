const YES = /^(true|on|yes|y|(de)?pressed|applied|active|present|detected|valid|brak(e|ing)|あり|オン)$/;
const NO = /^(false|off|no|n|none|released|inactive|absent|なし|オフ)$/;
const NO_READING =
  /^(sna|n\/a|init(ial(i[sz](ing|ation))?)?|error|fault|invalid|reserved|unknown|undefined|unavailable|(signal )?not available|no (target|object|lead|vehicle|data|signal))( value| detected)?$/;

const plain = (label: string): string =>
  label
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim();

/** 1 or 0 for words that plainly mean yes or no, such as "On" or "Brake_Pedal_Not_Pressed". */
export function yesOrNo(label: string): number | undefined {
  const word = plain(label).replace(/^((driver|brake|pedal|switch|lead|target|is) )+/, '');
  if (YES.test(word)) return 1;
  return NO.test(word) || YES.test(word.replace(/^not? ?/, '')) ? 0 : undefined;
}

/** True for a value table's way of saying that a number is no measurement. */
export const meansNoReading = (label: string): boolean => NO_READING.test(plain(label));
