/** Why a line gave no frame. */
export const reasons = {
  notAFrame: { en: 'Not a CAN frame', ja: 'CAN フレームではありません' },
  event: {
    en: 'A status, statistics or other event, not a CAN frame',
    ja: 'ステータスや統計などのイベントで、CAN フレームではありません',
  },
  badTime: { en: 'The time is missing or unreadable', ja: '時刻がないか、読み取れません' },
  badId: { en: 'The CAN id is missing or unreadable', ja: 'CAN ID がないか、読み取れません' },
  badData: { en: 'The data bytes are unreadable', ja: 'データバイトを読み取れません' },
  wrongLength: { en: 'The data does not have the stated length', ja: 'データの長さが記載の値と一致しません' },
  canXl: { en: 'CAN XL frames are not supported', ja: 'CAN XL フレームには対応していません' },
  aboveHeader: { en: 'Text above the header', ja: 'ヘッダーより前の行です' },
  missingCells: { en: 'The row has too few cells', ja: '行のセルが足りません' },
  spreadsheetDamage: {
    en: 'A spreadsheet turned the value into a number and lost digits; use the original file',
    ja: '表計算ソフトが値を数値に変換したため桁が失われています。元のファイルを使ってください',
  },
};
