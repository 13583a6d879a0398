import iconv from 'iconv-lite';
import type { Encoding } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';

export type CodePage = Exclude<Encoding, `utf-${string}`>;

interface Description {
  name: Wording;
  /** What chardet calls it. */
  detectedAs: string[];
}

const page = (en: string, ja: string, ...detectedAs: string[]): Description => ({ name: { en, ja }, detectedAs });

/** The commoner first. */
export const CODE_PAGES: Record<CodePage, Description> = {
  'windows-1252': page('Western', '西欧'),
  shift_jis: page('Japanese', '日本語', 'Shift_JIS'),
  gbk: page('Simplified Chinese', '簡体字中国語', 'GB18030'),
  'euc-kr': page('Korean', '韓国語', 'EUC-KR'),
  'windows-1251': page('Cyrillic', 'キリル文字', 'windows-1251'),
  'windows-1250': page('Central European', '中欧'),
  big5: page('Traditional Chinese', '繁体字中国語', 'Big5'),
  'windows-1254': page('Turkish', 'トルコ語'),
  'windows-1253': page('Greek', 'ギリシャ語', 'windows-1253', 'ISO-8859-7'),
  'windows-1257': page('Baltic', 'バルト語'),
  'windows-874': page('Thai', 'タイ語', 'windows-874'),
  'windows-1258': page('Vietnamese', 'ベトナム語'),
  'windows-1255': page('Hebrew', 'ヘブライ語'),
  'windows-1256': page('Arabic', 'アラビア語', 'windows-1256'),
  'euc-jp': page('Japanese, Unix', '日本語（Unix）', 'EUC-JP'),
  'koi8-r': page('Cyrillic, Unix', 'キリル文字（Unix）', 'KOI8-R'),
  ibm866: page('Cyrillic, DOS', 'キリル文字（DOS）'),
  ibm850: page('Western, DOS', '西欧（DOS）'),
  macintosh: page('Western, old Mac', '西欧（旧 Mac）'),
};

export const isCodePage = (encoding: Encoding): encoding is CodePage => Object.hasOwn(CODE_PAGES, encoding);

/** Not with `TextDecoder`, which differs between Node and Electron: Node's lacks 8,822 of CP949's syllables. */
export function decodeCodePage(bytes: Uint8Array, codePage: CodePage): string {
  return iconv.decode(bytes, codePage === 'gbk' ? 'gb18030' : codePage);
}
