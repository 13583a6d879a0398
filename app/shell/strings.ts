import { defineStrings } from '../i18n/index.ts';

export const useStrings = defineStrings({
  sidebar: ['Sidebar', 'サイドバー'],
  screens: ['Screens', '画面'],
  project: ['Project', 'プロジェクト'],
  sampleName: ['Sample', 'サンプル'],
  newProject: ['New project…', '新規プロジェクト…'],
  newProjectTitle: ['New project', '新規プロジェクト'],
  openProject: ['Open project…', 'プロジェクトを開く…'],
  openSample: ['Open the sample', 'サンプルを開く'],
  openLogs: ['Open logs…', 'ログを開く…'],
  openFolder: ['Import a folder of logs…', 'フォルダーのログを取り込む…'],
  recent: ['Recent', '最近使ったプロジェクト'],
  simulating: ['Simulating a study…', '模擬データを作成中…'],
  create: ['Create', '作成'],
  dropHere: ['Drop logs, DBCs or a folder to import them', 'ログ、DBC、フォルダーをドロップして取り込み'],
  language: ['Language', '言語'],
  theme: ['Theme', 'テーマ'],
  system: ['System', 'システム'],
  light: ['Light', 'ライト'],
  dark: ['Dark', 'ダーク'],
  screenFault: [
    'This screen could not be drawn. What was saved is whole.',
    'この画面を表示できませんでした。保存済みの内容は無事です。',
  ],
  tryAgain: ['Try again', '再試行'],
});
