import { InputError } from '../../contract/input-error.ts';
import type { Wording } from '../../contract/wording.ts';
import { shortened } from '../text/shortened.ts';
import { choice } from './csv-messages.ts';
import type { DateOrder } from './time-text.ts';

const UNIT_CHOICES = [
  choice('s', 'Seconds', '秒'),
  choice('ms', 'Milliseconds', 'ミリ秒'),
  choice('us', 'Microseconds', 'マイクロ秒'),
  choice('ns', 'Nanoseconds', 'ナノ秒'),
  choice('min', 'Minutes', '分'),
  choice('h', 'Hours', '時間'),
];

const ORDER_CHOICES = {
  dmy: choice('dmy', 'Day, month, year', '日・月・年'),
  mdy: choice('mdy', 'Month, day, year', '月・日・年'),
  ymd: choice('ymd', 'Year, month, day', '年・月・日'),
};

export const unreadableTime = (file: string, name: string, line: number, cell: string) =>
  new InputError({
    en: `${file}, line ${line}: "${shortened(cell)}" in column "${shortened(name)}" is not a time, nor is the rest of the column. Write times as numbers, as 14:26:19.86 or as 2024-03-12 14:26:19.86.`,
    ja: `${file} の ${line} 行目:「${shortened(name)}」列の「${shortened(cell)}」を時間として読めません。この列のほかの行も同様です。時間は数値、14:26:19.86、2024-03-12 14:26:19.86 のいずれかの形で書いてください。`,
  });

export function askTimeColumn(file: string, names: string[], excerpt: string[], missing?: string): InputError {
  const list = names.map((name) => shortened(name));
  return new InputError(
    missing === undefined
      ? {
          en: `${file}: it is not clear which column is the time. Choose one: ${list.join(', ')}.`,
          ja: `${file}: どの列が時間なのか判断できません。次から選んでください: ${list.join('、')}`,
        }
      : {
          en: `${file} has no column "${missing}". Choose the time from: ${list.join(', ')}.`,
          ja: `${file} に「${missing}」列がありません。時間の列を次から選んでください: ${list.join('、')}`,
        },
    { option: 'timeColumn', choices: names.map((name) => choice(name, name)), excerpt },
  );
}

export const askTimeUnit = (file: string, name: string, cells: string[]) =>
  new InputError(
    {
      en: `${file}: the time column "${shortened(name)}" (${cells.join(', ')}, …) has no known unit. Say which it is, or put it in the header, as in "time [ms]".`,
      ja: `${file}: 時間の列「${shortened(name)}」（${cells.join('、')}、…）の単位が分かりません。単位を指定するか、「time [ms]」のように見出しに書いてください。`,
    },
    { option: 'timeUnit', choices: UNIT_CHOICES, excerpt: cells },
  );

export const askClockFields = (file: string, name: string, cells: string[]) =>
  new InputError(
    {
      en: `${file}: "${cells[0]}" in column "${shortened(name)}" may end in seconds or in minutes. Say which.`,
      ja: `${file}:「${shortened(name)}」列の「${cells[0]}」は「分:秒」とも「時:分」とも読めます。どちらかを指定してください。`,
    },
    {
      option: 'timeUnit',
      choices: [choice('s', 'Minutes:seconds', '分:秒'), choice('min', 'Hours:minutes', '時:分')],
      excerpt: cells,
    },
  );

export const askDateOrder = (file: string, name: string, cells: string[], orders: DateOrder[]) =>
  new InputError(
    {
      en: `${file}: the date "${cells[0]}" in column "${shortened(name)}" can be read in more than one way. Say in which order day, month and year are written.`,
      ja: `${file}:「${shortened(name)}」列の日付「${cells[0]}」は複数の読み方ができます。年・月・日の順序を指定してください。`,
    },
    { option: 'dateOrder', choices: orders.map((order) => ORDER_CHOICES[order]), excerpt: cells },
  );

export const takenAsSeconds = (name: string, step: number): Wording => ({
  en: `The time column "${shortened(name)}" has no unit. It was read as seconds, which gives ${rate(step)} rows a second.`,
  ja: `時間の列「${shortened(name)}」に単位がないため、秒として読みました（毎秒 ${rate(step)} 行）。`,
});

export const takenAsDays = (name: string): Wording => ({
  en: `The time column "${shortened(name)}" has no unit. It was read as a spreadsheet's serial dates, in days.`,
  ja: `時間の列「${shortened(name)}」に単位がないため、表計算ソフトのシリアル値（日単位）として読みました。`,
});

export const coarseTime = (name: string): Wording => ({
  en: `The time column "${shortened(name)}" is too coarse to tell the rows apart, so rates and timings are unreliable. Use the logger's own file, or save the times with their fractions of a second.`,
  ja: `時間の列「${shortened(name)}」は分解能が粗く、行を区別できないため、変化率やタイミングは信頼できません。ロガーの元のファイルを使うか、秒の小数部まで保存してください。`,
});

const rate = (step: number) => Number((1 / step).toPrecision(3));
