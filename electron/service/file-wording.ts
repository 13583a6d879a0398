// What the user is told of a project's file.
import path from 'node:path';
import type { Wording } from '../contract/wording.ts';
import type { Mending } from '../store/mend.ts';
import type { RiskyFolder } from './risky-folder.ts';

const nameOf = (file: string): string => path.basename(file);

export const fileGone = (file: string): Wording => ({
  en: `${file} is no longer there: it was moved or removed, or its disk was taken out. Saving has stopped.`,
  ja: `${file} が見つかりません（移動、削除、またはディスクの取り外し）。保存を停止しました。`,
});

export const fileReplaced = (file: string): Wording => ({
  en: `${file} was replaced by a file that lacks changes saved here, or can no longer be read. Saving has stopped.`,
  ja: `${file} は、ここで保存した変更を含まないファイルに置き換えられたか、読み込めなくなりました。保存を停止しました。`,
});

export const fileInOlderRelease = (file: string): Wording => ({
  en: `${file} has been opened by an older Track Debrief. Saving has stopped until it is closed there.`,
  ja: `${file} が古い版の Track Debrief で開かれました。そちらで閉じるまで保存を停止します。`,
});

export const changedUnderWay = (file: string): Wording => ({
  en: `${file} was moved or replaced while this was under way. Try again.`,
  ja: `処理中に ${file} が移動または置換されました。やり直してください。`,
});

export const fileFollowed = (from: string, to: string): Wording =>
  from === to
    ? {
        en: `${nameOf(to)} was away or was replaced. The file now there holds all that was saved here, so saving goes on.`,
        ja: `${nameOf(to)} が一時的に見つからないか、置き換えられました。現在のファイルには保存済みの内容がすべてあるため、保存を続けます。`,
      }
    : {
        en: `The project was renamed or moved, and is now saved in ${to}.`,
        ja: `プロジェクトの名前または場所が変わりました。現在は ${to} に保存しています。`,
      };

export const anotherProject = (file: string): Wording => ({
  en: `${file} is another project. Choose the file that was open, or a copy of it.`,
  ja: `${file} は別のプロジェクトです。開いていたファイルか、そのコピーを選んでください。`,
});

export const journalSetAside = (file: string, keptAs: string): Wording => ({
  en: `A crash had left another file’s journal beside ${nameOf(file)}. It was not applied, and is kept as ${nameOf(keptAs)}.`,
  ja: `${nameOf(file)} の隣に、異常終了で残った別のファイルのジャーナルがありました。適用せず、${nameOf(keptAs)} として残しています。`,
});

export const journalPassedOver = (file: string): Wording => ({
  en: `A crash had left another file’s journal beside ${file}. It was not applied, and stays where it is.`,
  ja: `${file} の隣に、異常終了で残った別のファイルのジャーナルがあります。適用せず、そのまま残しています。`,
});

export const changesMissing = (file: string, count: number): Wording => ({
  en: `${nameOf(file)} lacks changes (${count}) that were saved under its name on this computer, as when another copy has replaced it. A backup holds them.`,
  ja: `${nameOf(file)} には、この PC で同じ名前のファイルに保存した変更（${count} 件）がありません。別のコピーで置き換えられた可能性があります。変更はバックアップに残っています。`,
});

/** Without `keptAs`, the file was only read, through a mended copy. */
export function fileMended(file: string, { runsWithoutLogs, setBack }: Mending, keptAs?: string): Wording {
  const parts: (Wording | false)[] = [
    {
      en: `${nameOf(file)} was copied or moved in the middle of a save, or is cut short.`,
      ja: `${nameOf(file)} は保存の途中でコピー・移動されたか、末尾が欠けています。`,
    },
    keptAs === undefined
      ? { en: 'What is whole in it was read.', ja: '無事な内容を読み込みました。' }
      : {
          en: `It has been mended, and the file as it was is kept as ${nameOf(keptAs)}.`,
          ja: `修復し、元のファイルは ${nameOf(keptAs)} として残しています。`,
        },
    setBack > 0 && {
      en: `Entries whose last change is not in it: ${setBack}. Check the last entries.`,
      ja: `最後の変更が含まれていない項目が ${setBack} 件あります。最後の入力を確認してください。`,
    },
    runsWithoutLogs.length > 0 && {
      en: `Import the logs of these runs again: ${runsWithoutLogs.join(', ')}.`,
      ja: `次の走行のログを取り込み直してください: ${runsWithoutLogs.join('、')}。`,
    },
  ];
  const said = parts.filter((part) => part !== false);
  return { en: said.map(({ en }) => en).join(' '), ja: said.map(({ ja }) => ja).join('') };
}

export const inRiskyFolder = (file: string, folder: RiskyFolder): Wording =>
  folder.kind === 'synced'
    ? {
        en: `${nameOf(file)} is in a folder that ${folder.client} syncs, which can replace it while you work. Keep it in a local folder, and copy it there when it is closed.`,
        ja: `${nameOf(file)} は ${folder.client} の同期フォルダーにあり、作業中に置き換えられるおそれがあります。ローカルフォルダーで作業し、閉じてからコピーしてください。`,
      }
    : {
        en: `${nameOf(file)} is in a network folder, where a lost connection or a second computer can damage it. Keep it in a local folder, and copy it there when it is closed.`,
        ja: `${nameOf(file)} はネットワークフォルダーにあり、接続の切断や他の PC からの使用で破損するおそれがあります。ローカルフォルダーで作業し、閉じてからコピーしてください。`,
      };
