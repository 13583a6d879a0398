import type { Wording } from '../../contract/wording.ts';

/** What can be wrong with one line of a DBC. The file's name and the line's number are put in front. */
export const faults = {
  notUnderstood: { en: 'this line is not understood, and was ignored.', ja: 'この行は解釈できないため無視しました。' },
  badMessage: {
    en: 'this message is not understood, so it and its signals were left out.',
    ja: 'このメッセージ定義は解釈できないため、そのシグナルとともに除外しました。',
  },
  badSignal: {
    en: 'this signal is not understood, and was left out.',
    ja: 'このシグナル定義は解釈できないため除外しました。',
  },
  noMessage: {
    en: 'this signal follows no message, and was left out.',
    ja: 'このシグナルはどのメッセージにも属さないため除外しました。',
  },
  messageCommentedOut: (name: string): Wording => ({
    en: `this signal was left out, as its message ${name} is commented out.`,
    ja: `メッセージ ${name} がコメントアウトされているため、このシグナルを除外しました。`,
  }),
  messageUnread: (line: number): Wording => ({
    en: `this signal was left out, as line ${line}, which seems to be its message, is not understood.`,
    ja: `メッセージ定義とみられる ${line} 行目を解釈できないため、このシグナルを除外しました。`,
  }),
  badWidth: (name: string): Wording => ({
    en: `${name} was left out: an integer signal must have 1 to 64 bits, and a float 32 or 64.`,
    ja: `${name} を除外しました。ビット長は整数で 1〜64、浮動小数点で 32 または 64 である必要があります。`,
  }),
  unknownTarget: (name: string): Wording => ({
    en: `${name} is not defined, so this line was ignored.`,
    ja: `${name} が定義されていないため、この行を無視しました。`,
  }),
  noMultiplexer: (name: string): Wording => ({
    en: `${name} was left out: it is multiplexed, but the DBC does not settle by which signal.`,
    ja: `${name} を除外しました。多重化されていますが、マルチプレクサを特定できません。`,
  }),
  repeatedId: (name: string, later: string): Wording => ({
    en: `${name} was left out: ${later} is defined later with the same id.`,
    ja: `${name} を除外しました。同じ ID の ${later} が後で定義されています。`,
  }),
  repeatedName: (name: string, renamed: string): Wording => ({
    en: `the name ${name} is already in use, so this one is called ${renamed}.`,
    ja: `名前 ${name} は既に使われているため、${renamed} としました。`,
  }),
};
