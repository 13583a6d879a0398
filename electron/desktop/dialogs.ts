import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { FileKind } from '../contract/files.ts';
import { InputError, refuseIf } from '../contract/input-error.ts';
import type { Wording } from '../contract/wording.ts';
import { riskOf } from '../service/risky-folder.ts';
import { say } from './language.ts';

const PROJECT_EXTENSION = '.debrief';

const projects = { name: { en: 'Track Debrief projects', ja: 'Track Debrief プロジェクト' }, extensions: ['debrief'] };
const allFiles = { name: { en: 'All files', ja: 'すべてのファイル' }, extensions: ['*'] };

interface Picker {
  properties: OpenDialogOptions['properties'];
  filters: { name: Wording; extensions: string[] }[];
}

const pickers: Record<FileKind, Picker> = {
  // Logs are recognised by their content, so any name will do.
  logs: { properties: ['openFile', 'multiSelections'], filters: [] },
  folder: { properties: ['openDirectory'], filters: [] },
  dbc: {
    properties: ['openFile', 'multiSelections'],
    filters: [{ name: { en: 'CAN databases', ja: 'CAN データベース' }, extensions: ['dbc', 'DBC'] }, allFiles],
  },
  table: {
    properties: ['openFile'],
    filters: [{ name: { en: 'Tables', ja: '表' }, extensions: ['csv', 'CSV', 'tsv', 'txt'] }, allFiles],
  },
  json: { properties: ['openFile'], filters: [{ name: { en: 'JSON', ja: 'JSON' }, extensions: ['json'] }, allFiles] },
  project: { properties: ['openFile'], filters: [projects, allFiles] },
};

/** Where the last file was picked or saved; the next dialog starts there. */
let lastFolder: string | undefined;

export async function askForFiles(parent: BrowserWindow, kind: FileKind): Promise<string[]> {
  const { properties, filters } = pickers[kind];
  const { canceled, filePaths } = await dialog.showOpenDialog(parent, {
    defaultPath: lastFolder,
    properties,
    filters: filters.map(({ name, extensions }) => ({ name: say(name), extensions })),
  });
  if (canceled || filePaths.length === 0) return [];
  lastFolder = path.dirname(filePaths[0]);
  return filePaths;
}

async function askWhereToSave(
  parent: BrowserWindow,
  name: string,
  folder = lastFolder ?? app.getPath('documents'),
): Promise<string | null> {
  const extension = path.extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(parent, {
    defaultPath: path.join(folder, name.replace(/[\\/:*?"<>|]/g, '_')),
    filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return null;
  lastFolder = path.dirname(filePath);
  return filePath;
}

export const isProjectName = (file: string): boolean => file.toLowerCase().endsWith(PROJECT_EXTENSION);

export async function askForNewProject(parent: BrowserWindow): Promise<string | null> {
  const usual = [lastFolder, app.getPath('documents'), app.getPath('home')];
  const local = usual.find((folder) => folder !== undefined && existsSync(folder) && !riskOf(folder));
  const name = say({ en: 'New project', ja: '新規プロジェクト' }) + PROJECT_EXTENSION;
  const file = await askWhereToSave(parent, name, local ?? app.getPath('userData'));
  return file === null || isProjectName(file) ? file : file + PROJECT_EXTENSION;
}

/** False where the user backs out. A file that is replaced stays whole until the new one is. */
export async function saveAs(
  parent: BrowserWindow,
  name: string,
  write: (file: string) => Promise<void>,
): Promise<boolean> {
  const file = await askWhereToSave(parent, name);
  if (file === null) return false;
  refuseIf(/\.debrief(-journal|-wal|-shm)?$/i.test(file), {
    en: `${file} is named like a project, and is never written over. Save it under another name.`,
    ja: `${file} はプロジェクトのファイル名のため、上書きできません。別の名前で保存してください。`,
  });
  const partial = `${file}.${process.pid}.part`;
  try {
    await write(partial);
    await rename(partial, file);
    return true;
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError({
      en: `${file} could not be saved (${code}). Close it if another program has it open, or choose a folder that has room and can be written to.`,
      ja: `${file} を保存できませんでした（${code}）。他のプログラムで開いている場合は閉じるか、空き容量があり書き込み可能なフォルダーを選んでください。`,
    });
  }
}

export async function showProblem(parent: BrowserWindow, wording: Wording): Promise<void> {
  await dialog.showMessageBox(parent, { type: 'warning', title: app.name, message: say(wording) });
}

export function describeProblem(error: unknown): Wording {
  if (error instanceof InputError) return error.wording;
  const cause = error instanceof Error ? error.message : String(error);
  return {
    en: `Something went wrong: ${cause}. The log file (Help menu) has the details.`,
    ja: `問題が発生しました: ${cause}。詳細はログファイル（ヘルプメニュー）にあります。`,
  };
}
