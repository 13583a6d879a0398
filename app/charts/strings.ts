import { defineStrings } from '../i18n/index.ts';

export const useStrings = defineStrings({
  empty: ['Nothing to plot yet.', '表示するデータがまだありません。'],
  resetZoom: ['Reset the zoom', 'ズームを元に戻す'],
  clearCursors: ['Clear cursors A and B', 'カーソル A・B を消去'],
  zoomHelp: [
    'Plus and minus zoom, Shift with an arrow pans, and 0 shows everything.',
    '＋と−でズーム、Shift＋矢印キーで移動、0 で全体を表示します。',
  ],
  cursorHelp: ['The left and right arrows move the cursor.', '左右の矢印キーでカーソルを動かします。'],
});
