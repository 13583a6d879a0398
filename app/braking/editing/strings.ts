import { useStrings as useBrakingStrings } from '../strings.ts';

export const useStrings = useBrakingStrings.extend({
  undo: ['Undo the last onset edit', '開始点の編集を元に戻す'],
  redo: ['Redo the onset edit', '開始点の編集をやり直す'],
  move: ['Move the onset: drag, or use the arrow keys', '開始点を移動（ドラッグまたは矢印キー）'],
  exclude: ['Exclude', '除外する'],
  include: ['Include', '除外を解除'],
  putBack: ['Back to detected', '検出位置に戻す'],
  remove: ['Remove onset', '開始点を削除'],
  timeline: ['The whole run', '走行全体'],
  timelineHelp: [
    'Click a shaded stop to select it, and drag its handle to move its onset. Click anywhere else to mark a new onset. The wheel zooms.',
    '網掛けをクリックして選択し、ハンドルで開始点を移動します。他の場所をクリックすると追加位置を指定できます。ホイールで拡大。',
  ],
  zoomToStop: ['Zoom to the selected stop', '選択中のブレーキを拡大'],
  carNumber: ['Car {{follower}}', '車両 {{follower}}'],
  newOnset: ['New onset', '新しい開始点'],
  newOnsetAt: ['New onset at', '追加する時刻'],
  add: ['Add onset', '開始点を追加'],
  partOfStop: [
    'That belongs to the stop at {{time}} s. Move its onset, or exclude it first.',
    '{{time}} 秒のブレーキに含まれる時刻です。その開始点を移動するか、先に除外してください。',
  ],
  onsetAt: ['Onset at', '開始時刻'],
  noneSelected: ['Select a stop to move or exclude it.', '移動または除外するブレーキを選択してください。'],
  noneFound: ['No stop was found for this car.', 'この車両のブレーキは見つかりませんでした。'],
  looseEdits: ['Exclusions without a stop', '対象のない除外'],
  looseEditsMean: [
    'Their stops are not found now, so they exclude nothing.',
    '対象のブレーキが現在は見つからず、何も除外していません。',
  ],
  loosePlace: ['car {{follower}}, {{time}} s', '車両 {{follower}}、{{time}} 秒'],
  discard: ['Remove', '削除'],
  removeLoose: ['Remove the exclusion in {{name}}, {{place}}', '{{name}} の除外（{{place}}）を削除'],
  stopsOfRun: ['Stops of this run', 'この走行のブレーキ'],
});
