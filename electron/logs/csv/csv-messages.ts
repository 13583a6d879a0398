import { InputError } from '../../contract/input-error.ts';
import type { ReadQuestion } from '../../contract/read-options.ts';
import { lineError } from '../file-error.ts';
import { shortened } from '../text/shortened.ts';
import type { NumberReadings } from './cell-number.ts';

export function choice(value: string, en: string, ja = en): ReadQuestion['choices'][number] {
  return { value, label: { en, ja } };
}

export const noTable = (file: string) =>
  new InputError({
    en: `${file} holds no table. Export it again as CSV, with a header and a row for each sample.`,
    ja: `${file} に表がありません。見出し行とデータ行のある CSV として書き出し直してください。`,
  });

export const noRows = (file: string) =>
  new InputError({
    en: `${file} has a header but no rows of data. Check that the recording or export finished.`,
    ja: `${file} には見出し行だけがあり、データ行がありません。記録や書き出しが完了しているか確認してください。`,
  });

export const tooManyColumns = (file: string, line: number, limit: number) =>
  lineError(file, line, {
    en: `there are more than ${limit} columns. Export fewer channels to each file.`,
    ja: `列が ${limit} 個を超えています。1 ファイルあたりのチャンネルを減らして書き出してください。`,
  });

export const splitNumbers = (file: string, line: number) =>
  lineError(file, line, {
    en: `the rows have more cells than the header, as when a comma is both the separator and the decimal mark. Export it again with semicolons or decimal points, or name every column.`,
    ja: `データ行のセルが見出しより多くなっています。カンマが区切りと小数点の両方に使われている可能性があります。セミコロン区切りかピリオドの小数点で書き出し直すか、すべての列に名前を付けてください。`,
  });

export const askDecimalMark = (file: string, line: number, cell: string, readings: NumberReadings) =>
  new InputError(
    {
      en: `${file}, line ${line}: "${shortened(cell)}" may be ${readings['.']} or ${readings[',']}. Say whether the decimal mark is a point or a comma.`,
      ja: `${file} の ${line} 行目:「${shortened(cell)}」は ${readings['.']} とも ${readings[',']} とも読めます。小数点がピリオドかカンマかを指定してください。`,
    },
    {
      option: 'decimal',
      choices: [
        choice('point', `Point: ${readings['.']}`, `ピリオド: ${readings['.']}`),
        choice('comma', `Comma: ${readings[',']}`, `カンマ: ${readings[',']}`),
      ],
      excerpt: [cell],
    },
  );
