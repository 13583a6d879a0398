import { app, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuAction } from '../contract/messages.ts';
import { say } from './language.ts';

interface MenuSurroundings {
  recentProjects: { name: string; path: string }[];
  logFile: string;
  onAction: (action: MenuAction) => void;
  onOpenProject: (file: string) => void;
}

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

const standard = (role: Item['role'], en: string, ja: string): Item => ({ role, label: say({ en, ja }) });

/** `&` marks the key that opens the menu with Alt; macOS has no such keys. */
const topMenu = (en: string, ja: string, submenu: Item[]): Item => ({
  label: say({ en: `&${en}`, ja: isMac ? ja : `${ja}(&${en[0]})` }),
  submenu,
});

const about = (): Item => standard('about', `About ${app.name}`, `${app.name} について`);

const editItems = (): Item[] => [
  standard('cut', 'Cut', '切り取り'),
  standard('copy', 'Copy', 'コピー'),
  standard('paste', 'Paste', '貼り付け'),
  standard('selectAll', 'Select All', 'すべて選択'),
];

function macAppMenu(): Item {
  return {
    label: app.name,
    submenu: [
      about(),
      separator,
      standard('hide', `Hide ${app.name}`, `${app.name} を非表示`),
      standard('hideOthers', 'Hide Others', 'ほかを非表示'),
      standard('minimize', 'Minimise', 'しまう'),
      separator,
      standard('quit', `Quit ${app.name}`, `${app.name} を終了`),
    ],
  };
}

function fileMenu({ recentProjects, onAction, onOpenProject }: MenuSurroundings): Item {
  const action = (id: MenuAction, en: string, ja: string, accelerator?: string): Item => ({
    id,
    label: say({ en, ja }),
    accelerator,
    click: () => onAction(id),
  });
  return topMenu('File', 'ファイル', [
    action('open-logs', 'Open Logs…', 'ログを開く…', 'CmdOrCtrl+O'),
    action('open-folder', 'Open a Folder of Logs…', 'ログのフォルダーを開く…', 'CmdOrCtrl+Shift+O'),
    separator,
    action('new-project', 'New Project…', '新規プロジェクト…', 'CmdOrCtrl+N'),
    action('open-project', 'Open Project…', 'プロジェクトを開く…'),
    {
      id: 'recent-projects',
      label: say({ en: 'Recent Projects', ja: '最近使ったプロジェクト' }),
      enabled: recentProjects.length > 0,
      submenu: recentProjects.map(({ name, path }) => ({
        label: `${name} — ${path}`.replaceAll('&', '&&'),
        click: () => onOpenProject(path),
      })),
    },
    action('merge-project', 'Merge Another Project…', '別のプロジェクトを統合…'),
    action('open-sample', 'Open the Sample', 'サンプルを開く'),
    ...(isMac ? [] : [separator, standard('quit', 'Quit', '終了')]),
  ]);
}

export function showMenu(surroundings: MenuSurroundings): void {
  const template: Item[] = [
    ...(isMac ? [macAppMenu()] : []),
    fileMenu(surroundings),
    topMenu('Edit', '編集', [
      standard('undo', 'Undo', '元に戻す'),
      standard('redo', 'Redo', 'やり直す'),
      separator,
      ...editItems(),
    ]),
    topMenu('View', '表示', [
      standard('zoomIn', 'Larger', '拡大'),
      standard('zoomOut', 'Smaller', '縮小'),
      standard('resetZoom', 'Actual Size', '実際のサイズ'),
      separator,
      standard('togglefullscreen', 'Full Screen', '全画面表示'),
      ...(app.isPackaged ? [] : [standard('toggleDevTools', 'Developer Tools', '開発者ツール')]),
    ]),
    topMenu('Help', 'ヘルプ', [
      {
        label: say({ en: 'Show the Log File', ja: 'ログファイルを表示' }),
        click: () => shell.showItemInFolder(surroundings.logFile),
      },
      ...(isMac ? [] : [about()]),
    ]),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

export function offerEditMenuInFields(mainWindow: BrowserWindow): void {
  mainWindow.webContents.on('context-menu', (_, { isEditable }) => {
    if (isEditable) Menu.buildFromTemplate(editItems()).popup({ window: mainWindow });
  });
}
