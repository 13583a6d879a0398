import { expect, test } from 'vitest';
import { nameMasks } from './name-mask.ts';

test.each([
  ['山田太郎', '山田_dry_01.csv', '***_dry_01.csv'],
  ['山田太郎', '太郎・山田 走行2', '***・*** 走行2'],
  ['山田　太郎', '山田太郎走行', '***走行'],
  ['山田太郎', '山道 高速', '山道 高速'],
  ['山田太郎', 'yamada_rain_run3.csv', '***_rain_run3.csv'],
  ['山田太郎', 'ヤマダ_ドライ_ブレーキ', '***_ドライ_ブレーキ'],
  ['服部半蔵', 'HattoriWet', '***Wet'],
  ['山田 太郎 (Yamada Taro)', 'toyota_YAMADA', 'toyota_***'],
  ['佐々木希', '佐々木さん', '***さん'],
  ['一ノ瀬 花', '一ノ瀬 第一走行', '*** 第一走行'],
  ['髙橋一郎', '高橋 高速', '*** 高速'],
  ['渡辺 直美', '渡邉_1', '***_1'],
  ['林健太', '林走行1', '***走行1'],
  ['林健太郎', '林_1', '***_1'],
  ['山田たろう', '山田たろう1', '***1'],
  ['ヤマダタロウ', 'ﾔﾏﾀﾞ_やまだ_yamada', '***_***_***'],
  ['さとう けんいち', 'Satoh_KENICHI', '***_***'],
  ['Ken Sato', 'サトウ satou Satō ＳＡＴＯ', '*** *** *** ***'],
  ['Ken Sato', 'satoken kensato ksato SatoDry drySato', '*** *** *** ***Dry dry***'],
  ['Ken Sato', 'broken compensator', 'broken compensator'],
  ['Li Yamada', 'YAMADA_li_line.csv', '***_***_line.csv'],
  ['TaroYamada', 'yamada_taro', '***_***'],
  ['YAMADATARO', 'yamada1', '***1'],
  ['王伟', '王_01', '***_01'],
  ['欧阳娜娜', '欧阳测试', '***测试'],
  ['김민수', '민수_1 김_2'.normalize('NFD'), '***_1 ***_2'],
  ['Jürgen Müller', 'mueller MULLER Müller'.normalize('NFD'), '*** *** ***'],
  ['Jose Nunez', 'José_Núñez', '***_***'],
  ['Søren Weiß', 'soren_WEISS', '***_***'],
  ["Anne-Marie O'Brien", 'obrien_annemarie', '***_***'],
  ['Иван Петров', 'ПЕТРОВА petrov', '***А ***'],
  ['Ivan Petrov', 'Петров', '***'],
  ['สมชายใจดี', 'สมชาย_1', '***_1'],
  ['A. (B) [C]* 7', 'a b c 7', 'a b c 7'],
])('%s in the label %s gives %s', (name, label, masked) => {
  expect(nameMasks([name]).label(label)).toBe(masked);
});

test.each([
  ['山田太郎', '山田さんは少し怖いと言った', '***さんは少し怖いと言った'],
  ['林健太郎', '林さんは林道を走った', '***さんは林道を走った'],
  ['中村', '雨の中で中速', '雨の中で中速'],
  ['Ito Ken', '怖いと思う。いとうさんも', '怖いと思う。***さんも'],
  ['山田太郎', 'made a note', 'made a note'],
  ['Mark Long', 'Mark’s stop took longer', '***’s stop took longer'],
])('%s in the sentence %s gives %s', (name, sentence, masked) => {
  expect(nameMasks([name]).sentence(sentence)).toBe(masked);
});
