import type { Wording } from '../../contract/wording.ts';
import type { LogSink } from '../log-reader.ts';

const MAX_NAMES_SHOWN = 30;
export const MAX_LABELS = 10_000;

const HEADINGS = {
  notNumbers: {
    en: 'Channels that hold arrays, bytes, dates or complex numbers were left out',
    ja: '配列・バイト列・日付・複素数のチャンネルは除外しました',
  },
  noTime: {
    en: 'Channel groups with no time channel were left out',
    ja: '時間チャンネルのないチャンネルグループは除外しました',
  },
  otherBus: {
    en: 'Of the bus events, only CAN frames are read. Left out',
    ja: 'バスイベントのうち読み込むのは CAN フレームのみです。除外したもの',
  },
  wordsAmongNumbers: {
    en: 'Samples that stand for a word such as "not available" are missing values in these scaled channels',
    ja: '次の換算済みチャンネルでは、「無効」などの語を表すサンプルを欠損値としました',
  },
  tooManyTexts: {
    en: `Only the first ${MAX_LABELS} different texts were kept in these channels`,
    ja: `次のチャンネルでは、最初の ${MAX_LABELS} 種類のテキストのみ保持しました`,
  },
  lostTexts: {
    en: 'Some texts of these channels are not in the file',
    ja: '次のチャンネルの一部のテキストがファイル内にありません',
  },
} satisfies Record<string, Wording>;

/** Gathers the names of what was not read in full, for one warning of each kind. */
export class Omissions {
  private readonly names = new Map<keyof typeof HEADINGS, Set<string>>();

  add(kind: keyof typeof HEADINGS, name: string): void {
    this.names.set(kind, (this.names.get(kind) ?? new Set<string>()).add(name));
  }

  report(sink: LogSink): void {
    for (const [kind, names] of this.names) {
      const shown = [...names].slice(0, MAX_NAMES_SHOWN);
      const more = names.size - shown.length;
      sink.warn({
        en: `${HEADINGS[kind].en}: ${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`,
        ja: `${HEADINGS[kind].ja}: ${shown.join('、')}${more > 0 ? ` ほか ${more} 件` : ''}。`,
      });
    }
  }
}
